#include "stokeslet/estimate/thin_gaps.h"

#include "stokeslet/base/error.h"
#include "stokeslet/geometry/proximity/touches.h"
#include "stokeslet/post/loads.h"

namespace stokeslet {

std::optional<std::string> thinGapWarning(const Surface& surface, const Domain& domain) {
  if (domain.isUnbounded() && surface.bodyCount() == 1) return std::nullopt;
  const TriangleMesh& mesh = surface.mesh();
  const Eigen::VectorXd edges = mesh.pointAreas().cwiseSqrt();
  // Bodies in contact move as one, so no flow is driven through the gap between them.
  std::set<std::pair<int, int>> touching;
  for (const BodyTouch& touch : touchingBodies(surface))
    touching.insert({{touch.body, touch.other}, {touch.other, touch.body}});
  for (const Touches::Site& site : surface.touches().sites()) {
    const int body = surface.bodyOfTriangle()[site.triangle];
    if (!site.shift.isZero(0) && body == surface.bodyOfTriangle()[site.other])
      touching.insert({body, body});
  }
  double least = kThinGap;
  int worst = -1;
  for (int i = 0; i < mesh.pointCount(); ++i) {
    const auto isApart = [&](int other) {
      return touching.count({surface.bodyOfPoint()[i], other}) == 0;
    };
    const TriangleTree::Nearest near = surface.nearestOtherBody(i, least * edges[i]);
    double gap = kInfinity;
    if (isApart(kPlaneWall)) gap = domain.clearance(mesh.points.col(i));
    if (near.triangle >= 0 && isApart(surface.bodyOfTriangle()[near.triangle]))
      gap = std::min(gap, near.distance);
    if (gap >= least * edges[i]) continue;
    least = gap / edges[i];
    worst = i;
  }
  if (worst < 0) return std::nullopt;
  return thinGapText(mesh.points.col(worst), least, surface.bodyOfPoint()[worst]);
}

std::string thinGapText(const Vec3& place, double fraction, int body) {
  return message("There is a thin gap at ", describe(place), ", of ", 100 * fraction,
                 "% of the triangles' size there, so the loads on body ", body,
                 " cannot be trusted. Refine the mesh there.");
}

Dissipation dissipationOf(const Solution& solution) {
  const Discretization& discretization = *solution.flow.discretization;
  // A body that drifts with the fluid gives only numerical noise, of either sign. In a channel, the
  // flow may do work on the bodies.
  if (discretization.traits().forComparison || !solution.flow.ports.rates.isZero(0) ||
      !disturbsFluid(solution.flow, solution.velocity))
    return {};
  const Vectors disturbance =
      solution.velocity - solution.flow.undisturbed(discretization.mesh().points);
  const Vectors& density = solution.flow.density;
  const Eigen::VectorXd sizes =
      density.colwise().norm().cwiseProduct(discretization.atNodes(disturbance).colwise().norm());
  Index worst = 0;
  const double strongest = density.colwise().norm().maxCoeff(&worst);
  return {integrateProduct(discretization, density, disturbance).sum(),
          sizes.dot(discretization.weights()), strongest, discretization.nodes().col(worst)};
}

void requireDissipation(const Dissipation& found) {
  if (found.net >= -0.05 * found.gross) return;
  throw SolveError(message("The mesh is too coarse for the gap near ", describe(found.place),
                           ", and gives a drag of the wrong sign. Refine the mesh, or widen the "
                           "gap."));
}

}  // namespace stokeslet
