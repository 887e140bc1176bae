#include <algorithm>

#include "base/error.h"
#include "geometry/mesh/planar_face.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/ports/opening.h"

namespace stokeslet {
namespace {

// The rim's edges, directed so that the cap is on their left as seen from outside.
std::vector<PointPair> directedSides(const Vectors& points, const Opening& opening) {
  double largest = 0;
  for (const std::vector<int>& loop : opening.loops)
    largest = std::max(largest, areaVectorOf(points, loop).norm());
  std::vector<PointPair> sides;
  for (std::vector<int> loop : opening.loops) {
    const Vec3 area = areaVectorOf(points, loop);
    if ((area.dot(opening.outward) > 0) != (area.norm() == largest))
      std::reverse(loop.begin(), loop.end());
    for (int i = 0; i < count(loop); ++i) sides.emplace_back(loop[i], loop[(i + 1) % count(loop)]);
  }
  return sides;
}

// Places the cap's interior points in rows that advance from the rim. Their spacing starts at that
// of the rim's points, and grows slowly.
std::vector<Vec3> innerPoints(const Vectors& points, const Vec3& normal,
                              const std::vector<PointPair>& sides, const TriangleMesh& cap) {
  const TriangleTree tree(cap);
  std::vector<Vec3> taken;
  const auto hasRoom = [&](const Vec3& place, double spacing) {
    const auto isNear = [&](const Vec3& other) { return (other - place).norm() < 0.8 * spacing; };
    const auto isBeside = [&](const PointPair& side) {
      const Vec3 along = points.col(side.second) - points.col(side.first);
      const Vec3 arm = place - points.col(side.first);
      const double t = std::clamp(arm.dot(along) / along.squaredNorm(), 0.0, 1.0);
      return (arm - t * along).norm() < 0.5 * std::max(spacing, along.norm());
    };
    return std::none_of(taken.rbegin(), taken.rend(), isNear) &&
           std::none_of(sides.begin(), sides.end(), isBeside) &&
           tree.nearest(place, 0.1 * spacing).triangle >= 0;
  };
  double mean = 0;
  for (const auto& [from, to] : sides)
    mean += (points.col(to) - points.col(from)).norm() / count(sides);
  constexpr double kGrowth = 1.15;
  const double size = tree.bounds().diagonal().norm();
  for (double depth = 0.8 * mean, spacing = mean; depth < size / 2;
       spacing *= kGrowth, depth += 0.8 * spacing) {
    for (const auto& [from, to] : sides) {
      const Vec3 along = points.col(to) - points.col(from);
      const Vec3 place = points.col(from) + along / 2 + depth * normal.cross(along).normalized();
      if (hasRoom(place, spacing)) taken.push_back(place);
    }
  }
  return taken;
}

}  // namespace

void addCap(OpenChannel& openChannel, const Opening& opening, int port, const Vec3& place) {
  const std::vector<PointPair> sides = directedSides(openChannel.mesh.points, opening);
  TriangleMesh bare =
      makeMesh({}, triangulateFace(openChannel.mesh.points, opening.outward, sides));
  if (bare.triangleCount() == 0) {
    throw InputError(
        message("The open end at ", describe(place),
                " is too ragged to close. Clip the wall square across the channel there."));
  }
  bare.points = openChannel.mesh.points;
  std::vector<int> inner;
  for (const Vec3& point : innerPoints(bare.points, opening.outward, sides, bare))
    inner.push_back(openChannel.addPoint(point, sides[0].first));
  openChannel.addTriangles(triangulateFace(openChannel.mesh.points, opening.outward, sides, inner),
                           opening.sourceTriangle, port);
}

}  // namespace stokeslet
