#include "geometry/proximity/gaps.h"

#include <algorithm>
#include <cstring>
#include <set>

#include "base/error.h"
#include "base/parallel.h"

namespace stokeslet {
namespace {

// A corner whose gap exceeds the narrowest by less than this fraction of an edge may become the
// narrowest within one time step.
constexpr double kCornerBand = 0.2;
constexpr double kEdgeBand = 0.05;

// Gives the width and the normal of the gap from a point to another body or the wall.
using Distance = std::function<Gap(const Vec3&)>;

Gap gapToCollider(const PlacedCollisionShape& other, const Vec3& point, double reach) {
  const Surface& surface = *other.collider->surface;
  const Vec3 own = other.placement.toOwn(point);
  const ClosestPoint foot = surface.nearest(own, reach / other.placement.scale);
  Gap gap;
  if (foot.triangle < 0) return gap;
  const Vec3 away = foot.distance > 0 ? Vec3((own - foot.point).normalized()) : foot.normal;
  const bool inside = surface.shellOfTriangle()[foot.triangle] != kOpenSheet &&
                      away.dot(foot.normal) < 0 && surface.insideBody(own);
  const double side = inside ? -1 : 1;
  gap.width = side * other.placement.scale * foot.distance;
  gap.place = point;
  gap.normal = side * (other.placement.rotation * away);
  gap.otherPoint = surface.mesh().triangles(0, foot.triangle);
  return gap;
}

// Minimizes the gap over a body's curved elements by projected gradient descent, with
// Barzilai-Borwein step lengths.
Gap slideToLeast(const PlacedCollisionShape& body, Gap gap, const Distance& distance) {
  const Surface& surface = *body.collider->surface;
  const Placement& at = body.placement;
  const auto slope = [&](const Gap& there, const Vec3& ownNormal) -> Vec3 {
    const Vec3 normal = at.rotation * ownNormal;
    return there.normal - there.normal.dot(normal) * normal;
  };
  Vec3 downhill = -slope(gap, surface.normals().col(gap.point));
  double length = body.edge();
  for (int round = 0; round < 16 && downhill.norm() > 1e-7; ++round) {
    const ClosestPoint foot = surface.nearest(at.toOwn(gap.place + length * downhill));
    Gap next = distance(at(foot.point));
    if (!(next.width < gap.width)) {
      length /= 4;
      if (length * downhill.squaredNorm() < 1e-10 * body.edge()) break;
      continue;
    }
    const Vec3 moved = next.place - gap.place;
    const Vec3 before = std::exchange(downhill, -slope(next, foot.normal));
    const double bend = moved.dot(before - downhill);
    length = std::min(bend > 0 ? moved.squaredNorm() / bend : 2 * length,
                      body.radius() / downhill.norm());
    next.point = gap.point;
    gap = next;
  }
  return gap;
}

void sortByWidth(std::vector<Gap>& gaps) {
  std::stable_sort(gaps.begin(), gaps.end(),
                   [](const Gap& a, const Gap& b) { return a.width < b.width; });
}

// Sorts the gaps, and drops those that exceed the narrowest by more than `band`, or exceed `reach`.
void keepNarrowest(std::vector<Gap>& gaps, double reach, double band) {
  sortByWidth(gaps);
  const double widest = gaps.empty() ? 0 : std::min(reach, gaps[0].width + band);
  while (!gaps.empty() && gaps.back().width > widest) gaps.pop_back();
}

// Finds the local minima of the gap on curved elements, starting from the gaps at their lattice
// points.
std::vector<Gap> leastOnCells(const PlacedCollisionShape& body, const std::vector<Gap>& atPoints,
                              const Distance& distance) {
  std::vector<Gap> least;
  std::vector<Vec3> tried;
  for (const Gap& gap : atPoints) {
    const auto isNear = [&](const Vec3& place) {
      return (place - gap.place).norm() < 2 * body.edge();
    };
    if (std::any_of(tried.begin(), tried.end(), isNear)) continue;
    tried.push_back(gap.place);
    const Gap found = slideToLeast(body, gap, distance);
    const auto isSame = [&](const Gap& other) {
      return (other.place - found.place).norm() < 0.1 * body.edge();
    };
    if (std::none_of(least.begin(), least.end(), isSame)) least.push_back(found);
  }
  return least;
}

// The narrowest gaps from a body's points to an obstacle, which lies within distance `around` of
// `center`. `toward(point, reach)` gives the gap from one point to the obstacle.
std::vector<Gap> gapsAtPoints(const PlacedCollisionShape& body, const Vec3& center, double around,
                              double reach, double band,
                              const std::function<Gap(const Vec3&, double)>& toward) {
  const Surface& surface = *body.collider->surface;
  const Vectors& points = surface.mesh().points;
  // A curved element may come nearer than any of its lattice points.
  const double slack = surface.curved() != nullptr ? body.edge() : 0;
  const Vec3 target = body.placement.toOwn(center);
  double sought = reach + slack;
  std::vector<Gap> gaps;
  for (int i = 0; i < points.cols(); ++i) {
    if (body.placement.scale * (points.col(i) - target).norm() > around + sought) continue;
    Gap gap = toward(body.placement(points.col(i)), sought);
    if (gap.width > sought) continue;
    gap.point = i;
    gaps.push_back(gap);
    sought = std::min(sought, std::abs(gap.width) + band + kCornerBand * slack);
  }
  keepNarrowest(gaps, reach + slack, band + kCornerBand * slack);
  if (slack == 0) return gaps;
  return leastOnCells(body, gaps, [&](const Vec3& point) { return toward(point, kInfinity); });
}

std::optional<Vec3> piercingOf(const Vec3& from, const Vec3& to, const Mat3& corners) {
  const Vec3 normal = (corners.col(1) - corners.col(0)).cross(corners.col(2) - corners.col(0));
  const double before = normal.dot(from - corners.col(0));
  const double after = normal.dot(to - corners.col(0));
  if ((before > 0) == (after > 0)) return std::nullopt;
  const Vec3 place = from + before / (before - after) * (to - from);
  return barycentric(corners, place).minCoeff() >= 0 ? std::optional(place) : std::nullopt;
}

// The closest points of two edges, if neither is an endpoint.
std::optional<std::pair<Vec3, Vec3>> passingOf(const Vec3& a, const Vec3& alongA, const Vec3& b,
                                               const Vec3& alongB) {
  const Vec3 across = alongA.cross(alongB);
  const double square = across.squaredNorm();
  if (square <= 1e-16 * alongA.squaredNorm() * alongB.squaredNorm()) return std::nullopt;
  const double s = (b - a).cross(alongB).dot(across) / square;
  const double t = (b - a).cross(alongA).dot(across) / square;
  if (s <= 0 || s >= 1 || t <= 0 || t >= 1) return std::nullopt;
  return std::pair<Vec3, Vec3>(a + s * alongA, b + t * alongB);
}

// Finds edge-edge gaps and edge-face intersections, which can occur while all corners are well
// clear. It works in the frame of the other body.
class EdgeGaps {
 public:
  EdgeGaps(const PlacedCollisionShape& body, const PlacedCollisionShape& other, double reach,
           std::vector<Gap>& gaps)
      : own_(*body.collider),
        other_(*other.collider),
        toLab_(other.placement),
        seen_(body.placement.seenFrom(other.placement)),
        reach_(reach / other.placement.scale),
        gaps_(gaps) {}

  void find() {
    const TriangleTree& tree = other_.surface->tree();
    std::vector<int> near;
    for (int t = 0; t < own_.middles.cols(); ++t) {
      const Vec3 middle = seen_(own_.middles.col(t));
      const double around = seen_.scale * own_.reaches[t] + reach_;
      if ((middle - other_.center).norm() > other_.radius + around ||
          tree.nearest(middle, around).triangle < 0)
        continue;
      const Mat3 y = (seen_.scale * seen_.rotation * own_.surface->mesh().corners(t)).colwise() +
                     seen_.position;
      tree.findInBox(
          {y.rowwise().minCoeff().array() - reach_, y.rowwise().maxCoeff().array() + reach_}, near);
      for (const int u : near) {
        if ((middle - other_.middles.col(u)).norm() <= around + other_.reaches[u]) compare(t, y, u);
      }
    }
  }

 private:
  void compare(int t, const Mat3& y, int u) {
    const Mat3 z = other_.surface->mesh().corners(u);
    const Eigen::Vector3i mine = own_.surface->mesh().triangles.col(t);
    const Eigen::Vector3i theirs = other_.surface->mesh().triangles.col(u);
    for (int j = 0; j < 3; ++j) {
      const int nextJ = (j + 1) % 3;
      for (const auto& place :
           {piercingOf(y.col(j), y.col(nextJ), z), piercingOf(z.col(j), z.col(nextJ), y)}) {
        if (place) add(*place, *place, mine[j], theirs[j]);
      }
      for (int k = 0; k < 3 && reach_ > 0; ++k) {
        const int nextK = (k + 1) % 3;
        const auto places =
            passingOf(y.col(j), y.col(nextJ) - y.col(j), z.col(k), z.col(nextK) - z.col(k));
        if (places && (places->first - places->second).norm() <= reach_ &&
            met_.insert({std::minmax(mine[j], mine[nextJ]), std::minmax(theirs[k], theirs[nextK])})
                .second)
          add(places->first, places->second, mine[j], theirs[k]);
      }
    }
  }

  void add(const Vec3& place, const Vec3& otherPlace, int point, int otherPoint) {
    gaps_.push_back({0, 0, toLab_.scale * (place - otherPlace).norm(), toLab_(place),
                     toLab_.rotation * (place - otherPlace).normalized(), point, otherPoint});
  }

  const CollisionShape& own_;
  const CollisionShape& other_;
  Placement toLab_;
  Placement seen_;
  double reach_;
  std::vector<Gap>& gaps_;
  std::set<std::pair<std::pair<int, int>, std::pair<int, int>>> met_;
};

Gap fromOtherSide(Gap gap) {
  gap.place -= gap.width * gap.normal;
  gap.normal = -gap.normal;
  std::swap(gap.point, gap.otherPoint);
  return gap;
}

std::vector<Gap> gapsToWall(const PlacedCollisionShape& body, const Wall& wall, double reach,
                            bool all) {
  const double band = all ? kCornerBand * body.edge() : 0;
  std::vector<Gap> gaps =
      gapsAtPoints(body, body.center(), kInfinity, reach, band, [&](const Vec3& point, double) {
        return Gap{0, Gap::kWall, wall.height(point), point, wall.normal()};
      });
  keepNarrowest(gaps, reach, band);
  if (!all && !gaps.empty()) gaps.resize(1);
  return gaps;
}

// A lower bound on the gap between two bodies, of which the first is the smaller.
double clearanceOfBall(const PlacedCollisionShape& small, const PlacedCollisionShape& large,
                       double reach) {
  const double ofBalls = (small.center() - large.center()).norm() - small.radius() - large.radius();
  if (ofBalls > reach) return ofBalls;
  const Surface& surface = *large.collider->surface;
  const double sag = surface.curved() != nullptr ? surface.curved()->greatestSag() : 0;
  const double distance = surface.tree().nearest(large.placement.toOwn(small.center())).distance;
  return large.placement.scale * (distance - sag) - small.radius();
}

void addGapsOf(int b, const std::vector<PlacedCollisionShape>& bodies,
               const std::optional<Wall>& wall, const GapSearch& search,
               const Eigen::Matrix4Xd& balls, Gaps& gaps) {
  const auto consider = [&](int other, double bound, const auto& find,
                            const Vec3& shift = Vec3::Zero()) {
    if (search.takes && !search.takes(b, other)) return;
    gaps.beyond = std::min(gaps.beyond, std::max(bound, search.reach));
    if (bound > search.reach) return;
    for (Gap gap : find()) {
      gap.body = b;
      gap.other = other;
      gap.shift = shift;
      gaps.near.push_back(gap);
    }
  };
  if (wall) {
    consider(Gap::kWall, wall->height(bodies[b].center()) - bodies[b].radius(),
             [&] { return gapsToWall(bodies[b], *wall, search.reach, search.all); });
  }
  const auto meet = [&](int other, const Vec3& shift) {
    const double far = balls(3, b) + balls(3, other) + std::max(gaps.beyond, search.reach);
    if (((balls.col(b) - balls.col(other)).head<3>() - shift).squaredNorm() > far * far ||
        (other == b && (shift.isZero(0) || bodies[b].percolating)))
      return;
    PlacedCollisionShape image = bodies[other];
    image.placement.position += shift;
    consider(
        other, clearanceOfBall(bodies[b], image, search.reach),
        [&] { return gapsBetween(bodies[b], image, search.reach, search.all); }, shift);
  };
  // Periodic images that are not visited are at least this far away.
  double sought = kInfinity;
  if (search.periods) sought = std::max(search.reach, search.periods->lengths.minCoeff() / 2);
  gaps.beyond = std::min(gaps.beyond, sought);
  for (int other = 0; other < count(bodies); ++other) {
    if (std::pair(balls(3, b), b) > std::pair(balls(3, other), other)) continue;
    if (!search.periods) {
      meet(other, Vec3::Zero());
      continue;
    }
    search.periods->forEachShift(
        Box(Vec3(balls.col(other).head<3>())),
        widened(Box(Vec3(balls.col(b).head<3>())), balls(3, b) + balls(3, other) + sought),
        [&](const Vec3& shift) { meet(other, shift); });
  }
}

}  // namespace

CollisionShape::CollisionShape(std::shared_ptr<const Surface> own)
    : surface(std::move(own)),
      center(surface->tree().bounds().center()),
      radius((surface->mesh().points.colwise() - center).colwise().norm().maxCoeff()),
      edge(std::sqrt(2 * surface->bodies()[0].area / surface->mesh().triangleCount())),
      middles(surface->mesh().centroids()),
      reaches(middles.cols()) {
  if (surface->curved() != nullptr) radius += surface->curved()->greatestSag();
  for (Index t = 0; t < reaches.size(); ++t)
    reaches[t] =
        (surface->mesh().corners(t).colwise() - middles.col(t)).colwise().norm().maxCoeff();
}

std::string Gap::meeting() const {
  if (other == kWall) return message("body ", body, " meets the wall at ", describe(place));
  if (other == body) return message("body ", body, " meets its own image at ", describe(place));
  return message("body ", std::min(body, other), " meets body ", std::max(body, other), " at ",
                 describe(place));
}

std::vector<Gap> gapsBetween(const PlacedCollisionShape& body, const PlacedCollisionShape& other,
                             double reach, bool all) {
  const double edge = all ? std::min(body.edge(), other.edge()) : 0;
  const auto fromPointsOf = [&](const PlacedCollisionShape& from, const PlacedCollisionShape& to,
                                double within) {
    return gapsAtPoints(
        from, to.center(), to.radius(), within, kCornerBand * edge,
        [&](const Vec3& point, double sought) { return gapToCollider(to, point, sought); });
  };
  std::vector<Gap> gaps = fromPointsOf(body, other, reach);
  const auto within = [&](double band) {
    sortByWidth(gaps);
    return gaps.empty() ? reach : std::clamp(gaps[0].width + band * edge, 0.0, reach);
  };
  for (const Gap& gap : fromPointsOf(other, body, within(kCornerBand)))
    gaps.push_back(fromOtherSide(gap));
  if (body.collider->surface->curved() == nullptr) {
    EdgeGaps(body, other, within(kEdgeBand), gaps).find();
  } else if (body.collider->surface->shells().empty() &&
             other.collider->surface->shells().empty()) {
    EdgeGaps(body, other, 0, gaps).find();
  }
  keepNarrowest(gaps, reach, kCornerBand * edge);
  if (!all && !gaps.empty()) gaps.resize(1);
  return gaps;
}

Gaps findGaps(const std::vector<PlacedCollisionShape>& bodies, const std::optional<Wall>& wall,
              const GapSearch& search, const Ranks& ranks) {
  Eigen::Matrix4Xd balls(4, count(bodies));
  for (int b = 0; b < count(bodies); ++b) balls.col(b) << bodies[b].center(), bodies[b].radius();
  std::vector<Gaps> ofBody(bodies.size());
  parallelFor(count(bodies), [&](Index b) {
    if (ranks.takes(b)) addGapsOf(static_cast<int>(b), bodies, wall, search, balls, ofBody[b]);
  });
  Gaps all;
  std::string mine;
  for (const Gaps& own : ofBody) {
    all.beyond = std::min(all.beyond, own.beyond);
    for (const Gap& gap : own.near) mine.append(reinterpret_cast<const char*>(&gap), sizeof gap);
  }
  all.beyond = ranks.each(all.beyond).minCoeff();
  for (const std::string& bytes : ranks.gather(mine)) {
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(Gap))
      std::memcpy(static_cast<void*>(&all.near.emplace_back()), &bytes[at], sizeof(Gap));
  }
  std::stable_sort(all.near.begin(), all.near.end(),
                   [](const Gap& a, const Gap& b) { return a.body < b.body; });
  return all;
}

std::vector<PlacedCollisionShape> collidersOf(const std::shared_ptr<const Surface>& whole) {
  const Surface& surface = *whole;
  if (surface.bodyCount() == 1 && !surface.periods())
    return {{std::make_shared<CollisionShape>(whole)}};
  std::vector<PlacedCollisionShape> colliders(surface.bodyCount());
  parallelFor(surface.bodyCount(), [&](Index b) {
    const std::vector<int>& triangles = surface.bodies()[b].triangles;
    std::vector<int> shells;
    std::vector<int> met;
    for (const int t : triangles) {
      // A percolating solid is open where the periodic cell cuts it.
      const int shell =
          surface.bodies()[b].isPercolating() ? kOpenSheet : surface.shellOfTriangle()[t];
      const auto place = std::find(met.begin(), met.end(), shell) - met.begin();
      if (shell != kOpenSheet && place == count(met)) met.push_back(shell);
      shells.push_back(shell == kOpenSheet ? kOpenSheet : static_cast<int>(place));
    }
    colliders[b].percolating = surface.bodies()[b].isPercolating();
    colliders[b].collider = std::make_shared<CollisionShape>(
        std::make_shared<Surface>(surface.partOf(triangles, std::move(shells))));
  });
  return colliders;
}

}  // namespace stokeslet
