#include "stokeslet/results/thin_gaps.h"

#include "stokeslet/base/error.h"
#include "stokeslet/results/loads.h"

namespace stokeslet {

std::optional<std::string> thinGapWarning(const Surface& surface, const Domain& domain) {
  if (domain.isUnbounded() && surface.bodyCount() == 1) return std::nullopt;
  const TriangleMesh& mesh = surface.mesh();
  const Eigen::VectorXd edges = mesh.pointAreas().cwiseSqrt();
  double least = 0.2;
  int worst = -1;
  for (int i = 0; i < mesh.pointCount(); ++i) {
    const double gap = std::min(surface.nearestOtherBody(i, least * edges[i]).distance,
                                domain.clearance(mesh.points.col(i)));
    if (gap >= least * edges[i]) continue;
    least = gap / edges[i];
    worst = i;
  }
  if (worst < 0) return std::nullopt;
  return message("There is a thin gap at ", describe(mesh.points.col(worst)), ", of ", 100 * least,
                 "% of the triangles' size there, so the loads on body ",
                 surface.bodyOfPoint()[worst], " cannot be trusted. Refine the mesh there.");
}

void requireDissipation(const Solution& solution, double tolerance) {
  const Discretization& discretization = *solution.flow.discretization;
  // A body that drifts with the fluid makes only noise, of either sign.
  // In a channel, the flow may drive the bodies.
  if (discretization.traits().forComparison || !solution.flow.ports.rates.isZero(0) ||
      !disturbsFluid(solution.flow, solution.velocity, tolerance))
    return;
  const Vectors disturbance =
      solution.velocity - solution.flow.undisturbed(discretization.mesh().points);
  const Vectors& density = solution.flow.density;
  const Eigen::VectorXd sizes =
      density.colwise().norm().cwiseProduct(discretization.atNodes(disturbance).colwise().norm());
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
