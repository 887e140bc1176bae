#include "post/smooth_traction.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "geometry/smooth/stencils.h"

namespace stokeslet {
namespace {

// Marks the points that are not smoothed: those at which the traction is singular or two-valued, or
// the facets are the true shape.
std::vector<bool> pointsToKeep(const SmoothSurface& smooth, const Surface& surface) {
  const TriangleMesh& mesh = smooth.mesh();
  std::vector<bool> kept(mesh.pointCount());
  for (int i = 0; i < mesh.pointCount(); ++i) {
    kept[i] = smooth.featureAngles()[i] == 0 || smooth.features().corner[i] ||
              !smooth.features().creasesAtPoint[i].empty();
  }
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (surface.shellOfTriangle()[t] != kOpenSheet) continue;
    for (const int i : mesh.triangles.col(t)) kept[i] = true;
  }
  return kept;
}

// Computes each stencil point's weight in the value of the least-squares quadratic at the first
// point.
void fitWeights(const Stencil& stencil, const Eigen::VectorXd& areas,
                std::vector<double>& weights) {
  using Fit = SmallFit<6, 1, 1>;
  const auto termsAt = [&](int i) -> Fit::Row {
    const double x = stencil.places[i].x();
    const double y = stencil.places[i].y();
    return {1, x, y, x * x, x * y, y * y};
  };
  Fit fit;
  weights.clear();
  for (int i = 0; i < count(stencil.points); ++i) {
    weights.push_back(areas[stencil.points[i]] /
                      (1 + 0.25 * stencil.places[i].head<2>().squaredNorm()));
    fit.add(termsAt(i), Fit::Value(i == 0 ? 1 / weights[0] : 0), weights[i]);
  }
  const Fit::Row first = fit.solve(1e-9);
  for (int i = 0; i < count(weights); ++i) weights[i] *= first.dot(termsAt(i));
}

}  // namespace

void smoothTraction(const SmoothSurface& smooth, Solution& solution,
                    const std::function<double(const Vec3&)>& ambientPressure) {
  const Surface& surface = solution.flow.surface();
  const Vectors unitPressure = solution.flow.discretization->element().unitPressure();
  const Vectors traction = solution.traction;
  const Eigen::VectorXd& areas = solution.flow.discretization->weights();
  const std::vector<bool> kept = pointsToKeep(smooth, surface);
  const Stencils stencils(smooth.mesh(), smooth.features());
  solution.normals = unitPressure;
  parallelRanges(stencils.fanCount(), 256, [&](Index begin, Index end) {
    Stencil stencil;
    std::vector<double> weights;
    for (int fan = static_cast<int>(begin); fan < end; ++fan) {
      const int point = stencils.pointOf(fan);
      if (kept[point]) continue;
      stencils.gather(fan, stencil);
      if (std::any_of(stencil.points.begin(), stencil.points.end(), [&](int i) { return kept[i]; }))
        continue;
      fitWeights(stencil, areas, weights);
      solution.traction.col(point).setZero();
      solution.normals.col(point).setZero();
      for (int i = 0; i < count(weights); ++i) {
        solution.traction.col(point) += weights[i] * traction.col(stencil.points[i]);
        solution.normals.col(point) += weights[i] * unitPressure.col(stencil.points[i]);
      }
    }
  });
  for (int i = 0; i < solution.normals.cols(); ++i) {
    const double length = solution.normals.col(i).norm();
    const Vec3 normal =
        length > 0.1 ? Vec3(solution.normals.col(i) / length) : Vec3(surface.normals().col(i));
    solution.normals.col(i) = normal;
    // At a crease, averaging over the two normals reduces the pressure's magnitude, so restore it.
    if (kept[i] && length > 0.5)
      solution.traction.col(i) += (1 / length - 1) * solution.traction.col(i).dot(normal) * normal;
    // Averaging over facets reduces the ambient pressure in the same way.
    if (!kept[i])
      solution.traction.col(i) -=
          (1 - length) * ambientPressure(surface.bodies()[surface.bodyOfPoint()[i]].centroid) *
          normal;
  }
}

}  // namespace stokeslet
