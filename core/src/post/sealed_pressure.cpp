#include "post/sealed_pressure.h"

#include "fmm/layer_field.h"
#include "physics/physics.h"
#include "post/interior_samples.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {

Vectors loadingDensity(const Flow& flow) {
  const Element& element = flow.discretization->element();
  const Surface& surface = element.surface();
  Vectors densities = element.onCells(flow.density);
  std::vector<int> standing;
  std::vector<InteriorSamples> samples;
  std::vector<Vec3> places;
  for (int s = 0; s < count(surface.shells()); ++s) {
    const Surface::Shell& shell = surface.shells()[s];
    if (!shell.onPlaneWall) continue;
    standing.push_back(s);
    samples.emplace_back(surface, shell.fluidInside ? shell.enclosing : s);
    for (const auto& point : samples.back().points.colwise()) places.emplace_back(point);
  }
  if (standing.empty()) return densities;

  // The tight tolerance costs little, since there are few samples.
  constexpr double kTolerance = 1e-9;
  const std::vector<FieldValue> values =
      FlowField(flow, Fields::Pressure, kTolerance).atEach(toVectors(places));
  const Vectors normals = element.weighNormals();
  auto next = values.begin();
  for (int k = 0; k < count(standing); ++k) {
    double pressure = 0;
    for (const double weight : samples[k].weights) pressure += weight * (next++)->pressure;
    for (const int shape :
         element.shapesOf(surface.cellsOf(surface.shells()[standing[k]].triangles)))
      densities.col(shape) += pressure / element.shapeAreas()[shape] * normals.col(shape);
  }
  return densities;
}

}  // namespace stokeslet
