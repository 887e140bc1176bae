#include <random>

#include "adapt/refinement.h"
#include "as_published.h"
#include "fmm/layer_field.h"
#include "geometry/shapes/probes.h"
#include "harness.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/solver.h"
#include "stokeslet/types.h"

namespace stokeslet {

void benchmarkFields() {
  const TriangleMesh large = makeSphere(100);
  const Vectors densities = large.atCorners(crossMatrix({1, 2, 3}) * large.points);
  Vectors points = seedsOnSphere(Vec3::Zero(), 1, 100000);
  std::mt19937 random(1);
  for (auto point : points.colwise()) point *= std::uniform_real_distribution(1.0, 1.1)(random);
  const auto near = [&](Summation summation) {
    return secondsFor(1, [&] {
      LayerField(large, densities, {0, 1e-6}).atEach(points, {}, summation);
    });
  };
  printSpeedUp("Velocity of 200000 triangles at 100000 points within 0.1 radii, set-up included",
               near(Summation::Automatic), "our SIMD direct sum", near(Summation::Direct));

  const Flow flow = solve({Body(makeSphere(16))}, {}, asPublished()).flow;
  const FlowField field(flow);
  const LayerField direct(flow.surface().mesh(), flow.discretization->atCorners(flow.density),
                          {0, 1e-6, Fields::Pressure});
  double height = 0;
  const auto nextSlice = [&] {
    return planeGrid({0, 0, height += 0.05}, Vec3::UnitZ(), 6, 256).points();
  };
  field.sample(nextSlice());
  printSpeedUp("Velocity and pressure on a moved 256 × 256 slice through 5120 triangles",
               secondsFor(5, [&] { field.sample(nextSlice()); }), "the direct sum",
               secondsFor(2, [&] { direct.atEach(nextSlice(), {}, Summation::Direct); }));
}

}  // namespace stokeslet
