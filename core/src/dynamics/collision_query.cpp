#include "dynamics/collision_query.h"

#include <algorithm>

#include "base/error.h"

namespace stokeslet {
namespace {

// The thinnest film that the mesh resolves, as a fraction of an edge. At half this thickness the
// discrete drag grows without bound, and a body would hover.
constexpr double kThinnestFilm = 0.1;

}  // namespace

std::string CollisionQuery::Obstacle::text() const {
  if (kind == Kind::Exit) return place + ". To follow it further, make the channel longer.";
  if (kind == Kind::Squeeze) {
    return place + ", and has no way to keep MinimumGap. Lower that or EndTime, or make the " +
           "bodies that squeeze it Free.";
  }
  return place + ". Lower EndTime, or refine the mesh to follow a thinner gap. A Free body goes " +
         "on if MinimumGap is set.";
}

CollisionQuery::CollisionQuery(MobilitySolver& mobility, const Instant& start, const Fluid& fluid,
                               double minimumGap, Ranks ranks)
    : mobility_(mobility),
      wall_(fluid.wall),
      periods_(fluid.space().periods),
      minimumGap_(minimumGap),
      ranks_(std::move(ranks)),
      groupOfBody_(mobility.conditionsAt(start).groupOfBody) {
  const std::vector<PlacedCollisionShape> colliders = mobility.collidersAt(start);
  double coarsestFree = 0;
  for (int b = 0; b < count(colliders); ++b) {
    finestEdge_ = std::min(finestEdge_, colliders[b].edge());
    coarsestEdge_ = std::max(coarsestEdge_, colliders[b].edge());
    if (groupOfBody_[b] >= 0) coarsestFree = std::max(coarsestFree, colliders[b].edge());
    radii_.push_back(colliders[b].radius() +
                     (colliders[b].center() - start.poses[b].position).norm());
  }
  wallGap_ = bodyGap_ = kThinnestFilm * coarsestEdge_;
  noteStart(colliders);
  if (minimumGap > 0 && minimumGap < kThinnestFilm * coarsestFree && mayMeet()) {
    warnings_.add(
        WarningKind::Other,
        message("MinimumGap is ", minimumGap, ", but the mesh cannot follow a film thinner ",
                "than ", kThinnestFilm * coarsestFree, ", and bodies may hover above it. ",
                "Raise MinimumGap, or refine the mesh."));
  }
}

void CollisionQuery::noteStart(const std::vector<PlacedCollisionShape>& colliders) {
  static_assert(kPlaneWall == Gap::kWall);
  for (const BodyTouch& touch : mobility_.touchesAtStart())
    touching_.insert(std::minmax(touch.body, touch.other));
  for (const Gap& gap : findGaps(colliders, wall_,
                                 {std::max(2 * bodyGap_, minimumGap_), false, {}, periods_}, ranks_)
                            .near) {
    double& limit = gap.other == Gap::kWall ? wallGap_ : bodyGap_;
    if (isKept(gap.body, gap.other)) {
      // A start from the last frame of another run may be slightly under the minimum gap, because
      // of rounding.
      if (gap.width >= 0.9 * minimumGap_) continue;
      throw InputError(message("At the start ", gap.meeting(), " with a gap of ", gap.width,
                               ", which is under MinimumGap. Lower that, or move them apart."));
    }
    // The solve rejects any motion of a body relative to a periodic image that it touches.
    if (gap.other == gap.body && gap.width <= 1e-4 * colliders[gap.body].radius())
      touching_.insert({gap.body, gap.body});
    if (touching_.count(std::minmax(gap.body, gap.other)) == 0)
      limit = std::min(limit, gap.width / 2);
  }
}

bool CollisionQuery::isKept(int body, int other) const {
  return minimumGap_ > 0 && groupOfBody_[body] != (other == Gap::kWall ? -1 : groupOfBody_[other]);
}

double CollisionQuery::resolution(const Obstacle& obstacle) const {
  if (obstacle.kind == Obstacle::Kind::Exit) return coarsestEdge_;
  if (obstacle.kind == Obstacle::Kind::Squeeze) return 0.01 * std::min(minimumGap_, finestEdge_);
  return std::min({wallGap_, bodyGap_, 0.01 * finestEdge_});
}

CollisionQuery::Clearance CollisionQuery::clearanceAt(const Instant& at) const {
  Clearance clearance;
  if (!mayMeet()) return clearance;
  const auto apart = [&](int body, int other) {
    return touching_.count(std::minmax(body, other)) == 0;
  };
  const double reach = std::max({1.1 * minimumGap_, wallGap_, bodyGap_}) + finestEdge_ / 8;
  const Gaps gaps =
      findGaps(mobility_.collidersAt(at), wall_, {reach, false, apart, periods_}, ranks_);
  clearance.room = gaps.beyond;
  for (const Gap& gap : gaps.near) {
    clearance.room = std::min(clearance.room, gap.width);
    if (isKept(gap.body, gap.other)) {
      clearance.kept = std::min(clearance.kept, gap.width);
      // A Runge-Kutta stage may overshoot the minimum gap, but not so far that its solve fails.
      if (gap.width <= std::min(minimumGap_ / 4, kThinnestFilm * coarsestEdge_))
        clearance.obstacle = {Obstacle::Kind::Squeeze, gap.meeting()};
    } else if (gap.width <= (gap.other == Gap::kWall ? wallGap_ : bodyGap_)) {
      clearance.obstacle = {Obstacle::Kind::Meeting, gap.meeting()};
    }
  }
  if (std::string exit = mobility_.exitAt(at); !exit.empty())
    clearance.obstacle = {Obstacle::Kind::Exit, std::move(exit)};
  return clearance;
}

std::vector<Gap> CollisionQuery::keptGaps(const std::vector<PlacedCollisionShape>& colliders,
                                          double reach, bool all) const {
  const auto kept = [&](int body, int other) { return isKept(body, other); };
  return findGaps(colliders, wall_, {reach, all, kept, periods_}, ranks_).near;
}

}  // namespace stokeslet
