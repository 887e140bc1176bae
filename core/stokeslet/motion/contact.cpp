#include "stokeslet/motion/contact.h"

#include <algorithm>

#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

double gapBetweenBoxes(const Surface& surface) {
  std::vector<Box> boxes;
  double gap = kInfinity;
  for (const Surface::BodyShape& body : surface.bodies()) {
    const Box box = boundsOf(surface.mesh().points(kAll, body.points));
    for (const Box& other : boxes) gap = std::min(gap, box.exteriorDistance(other));
    boxes.push_back(box);
  }
  return gap;
}

}  // namespace

Clearance clearanceBetweenBodies(const Surface& surface, double reach, const Ranks& ranks) {
  Clearance least{gapBetweenBoxes(surface), {}};
  if (least.gap > reach) return least;
  least.gap = reach;
  const TriangleMesh& mesh = surface.mesh();
  const auto meet = [&](int point, int triangle, double gap, const Vec3& place) {
    const auto [low, high] =
        std::minmax(surface.bodyOfPoint()[point], surface.bodyOfTriangle()[triangle]);
    least = {gap, message("body ", low, " meets body ", high, " at ", describe(place))};
  };
  for (int i = 0; i < mesh.pointCount(); ++i) {
    const auto nearest = surface.nearestOtherBody(i, least.gap);
    if (nearest.triangle >= 0) meet(i, nearest.triangle, nearest.distance, nearest.point);
  }
  // Edges can cross while all points are well clear.
  for (const Crossing& crossing : surface.crossings(ranks)) {
    if (surface.bodyOfTriangle()[crossing.triangle] != surface.bodyOfTriangle()[crossing.other])
      meet(mesh.triangles(0, crossing.triangle), crossing.other, 0, crossing.place);
  }
  return least;
}

Clearance clearanceFromWall(const Surface& surface, const Domain& domain) {
  if (domain.isUnbounded()) return {};
  const Vectors& points = surface.mesh().points;
  Index lowest = 0;
  const double gap = domain.leastClearance(points, &lowest);
  return {gap, message("body ", surface.bodyOfPoint()[lowest], " meets the wall at ",
                       describe(points.col(lowest)))};
}

}  // namespace stokeslet
