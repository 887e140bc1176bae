#include "estimate/thin_gaps.h"

#include <map>
#include <set>

#include "base/parallel.h"
#include "geometry/proximity/touches.h"
#include "post/loads.h"

namespace stokeslet {
namespace {

// The pairs of bodies in contact. They move as one, so no flow is driven through the gap between
// them.
std::set<std::pair<int, int>> pairsInContact(const Scene& scene) {
  std::set<std::pair<int, int>> pairs;
  if (scene.sharesSetUps()) return pairs;
  const Surface& surface = scene.surfaceOf(0);
  for (const BodyTouch& touch : touchingBodies(surface, scene.numerics().ranks))
    pairs.insert(std::minmax(touch.body, touch.other));
  for (const Touches::Site& site : surface.touches().sites()) {
    const int body = surface.bodyOfTriangle()[site.triangle];
    if (!site.shift.isZero(0) && body == surface.bodyOfTriangle()[site.other])
      pairs.insert({body, body});
  }
  return pairs;
}

struct Dissipation {
  double net = 0;
  double gross = 0;              // the upper bound ∫ |f| |u| dS
  double strongest = 0;          // the greatest magnitude of the density
  Vec3 position = Vec3::Zero();  // the node at which it occurs
};

Dissipation dissipationOf(const Solution& own, const Placement& at) {
  const Discretization& discretization = *own.flow.discretization;
  // A body that drifts with the fluid gives only numerical noise, of either sign. In a channel, the
  // flow may do work on the bodies.
  if (discretization.traits().forComparison || inflowSpeedOf(own.flow) > 0 ||
      !disturbsFluid(own.flow, own.velocity))
    return {};
  const Vectors disturbance = own.velocity - own.flow.undisturbed(discretization.mesh().points);
  const Eigen::VectorXd sizes = own.flow.density.colwise().norm();
  const Eigen::VectorXd speeds = discretization.atNodes(disturbance).colwise().norm();
  Index worst = 0;
  const double strongest = sizes.maxCoeff(&worst);
  return {at.scale * integrateProduct(discretization, own.flow.density, disturbance).sum(),
          at.scale * sizes.cwiseProduct(speeds).dot(discretization.weights()), strongest / at.scale,
          at(discretization.nodes().col(worst))};
}

}  // namespace

std::vector<Gap> gapsWithin(double reach, const std::vector<PlacedCollisionShape>& colliders,
                            const Fluid& fluid, const Ranks& ranks) {
  return findGaps(colliders, fluid.wall, {reach, false, {}, fluid.space().periods}, ranks).near;
}

ThinnestGap::ThinnestGap(const Scene& scene, std::vector<PlacedCollisionShape> colliders,
                         const Fluid& fluid) {
  // For curved elements with a target accuracy, the error estimate already accounts for the gaps.
  if ((scene.bodyCount() == 1 && fluid.domain()->isUnbounded()) ||
      (scene.numerics().goal > 0 && scene.surfaceOf(0).curved() != nullptr))
    return;
  if (colliders.empty()) colliders = scene.collidersAt(scene.start());
  std::map<const CollisionShape*, Eigen::VectorXd> sizes;
  double reach = 0;
  for (const PlacedCollisionShape& placed : colliders) {
    Eigen::VectorXd& own = sizes[placed.collider.get()];
    if (own.size() == 0) own = placed.collider->surface->mesh().pointAreas().cwiseSqrt();
    reach = std::max(reach, kThinGap * placed.placement.scale * own.maxCoeff());
  }
  const std::set<std::pair<int, int>> touching = pairsInContact(scene);
  const auto isApart = [&](int a, int b) { return touching.count(std::minmax(a, b)) == 0; };
  for (const Gap& gap :
       findGaps(colliders, fluid.wall, {reach, false, isApart, fluid.space().periods},
                scene.numerics().ranks)
           .near) {
    for (const auto& [b, point] : {std::pair(gap.body, gap.point), {gap.other, gap.otherPoint}}) {
      if (b == Gap::kWall) continue;
      const double own =
          gap.width / (colliders[b].placement.scale * sizes[colliders[b].collider.get()][point]);
      if (own < fraction) std::tie(fraction, position, body) = std::tuple(own, gap.place, b);
    }
  }
}

Warnings ThinnestGap::warnings() const {
  Warnings warnings;
  if (fraction >= kThinGap) return warnings;
  warnings.add(WarningKind::ThinGap,
               message("There is a thin gap at ", describe(position), ", of ", 100 * fraction,
                       "% of the triangles' size there, so the loads on body ", body,
                       " cannot be trusted. Refine the mesh there."));
  return warnings;
}

void requireDissipation(const SceneFlow& flow) {
  if (flow.problem->hasContactLoads || !flow.contactForces.isZero(0)) return;
  const Scene& scene = flow.scene();
  std::vector<Dissipation> parts(scene.bodyCount());
  parallelIfMany(count(scene.mine()), [&](Index position) {
    const int instance = scene.mine()[position];
    parts[scene[instance].firstBody] =
        dissipationOf(flow.own(static_cast<int>(position)), flow.problem->placements[instance]);
  });
  scene.share(parts);
  Dissipation all;
  for (const Dissipation& own : parts) {
    const Dissipation& stronger = own.strongest > all.strongest ? own : all;
    all = {all.net + own.net, all.gross + own.gross, stronger.strongest, stronger.position};
  }
  if (all.net >= -0.05 * all.gross) return;
  throw SolveError(
      message("The mesh is too coarse for the gap near ", describe(all.position),
              ", and gives a drag of the wrong sign. Refine the mesh, or widen the gap."));
}

}  // namespace stokeslet
