#include "stokeslet/flow/thin_gaps.h"

#include "stokeslet/base/error.h"
#include "stokeslet/flow/loads.h"

namespace stokeslet {

std::optional<std::string> thinGapWarning(const Surface& surface, const Wall& wall) {
  const TriangleMesh& mesh = surface.mesh();
  double least = 0.2;
  int worst = -1;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (const int i : mesh.triangles.col(t)) {
      const double ratio = wall.height(mesh.points.col(i)) / std::sqrt(2 * mesh.area(t));
      if (ratio >= least) continue;
      least = ratio;
      worst = i;
    }
  }
  if (worst < 0) return std::nullopt;
  return message("The gap to the wall at ", describe(mesh.points.col(worst)), " is only ",
                 100 * least, "% of the triangles' size there, so the loads on body ",
                 surface.bodyOfPoint()[worst], " cannot be trusted. Refine the mesh there.");
}

void requireDissipation(const Solution& solution, double tolerance) {
  const Discretization& discretization = *solution.flow.discretization;
  const Vectors disturbance =
      solution.velocity - solution.flow.fluid.backgroundVelocities(discretization.mesh().points);
  // A body that drifts with the fluid makes only noise, of either sign.
  if (discretization.method() != Method::Linear ||
      disturbance.norm() <= 100 * tolerance * solution.velocity.norm())
    return;
  const Vectors& density = solution.flow.density;
  const Eigen::VectorXd sizes = density.colwise().norm().cwiseProduct(disturbance.colwise().norm());
  if (integrateProduct(discretization, density, disturbance).sum() >=
      -0.05 * sizes.dot(discretization.weights()))
    return;
  Index worst = 0;
  density.colwise().norm().maxCoeff(&worst);
  throw SolveError(message(
      "The mesh is too coarse for the gap near ", describe(discretization.nodes().col(worst)),
      ", and gives a drag of the wrong sign. Refine the mesh, or widen the gap."));
}

}  // namespace stokeslet
