#include "geometry/mesh/planar_face.h"

#include <set>

#include "geometry/repair/face_cutter.h"

namespace stokeslet {
namespace {

// The triangles that can be reached from the sides without crossing one. The result is empty if any
// of them has a corner of the enclosing triangle.
std::vector<Eigen::Vector3i> keepWithin(const std::vector<Eigen::Vector3i>& triangles,
                                        const std::vector<PointPair>& sides) {
  std::map<PointPair, int> leftOf;
  for (int t = 0; t < count(triangles); ++t) {
    for (int k = 0; k < 3; ++k) leftOf[{triangles[t][k], triangles[t][(k + 1) % 3]}] = t;
  }
  const std::set<PointPair> border(sides.begin(), sides.end());
  std::vector<bool> taken(triangles.size());
  std::vector<Eigen::Vector3i> within;
  for (std::vector<PointPair> open = sides; !open.empty();) {
    const auto found = leftOf.find(open.back());
    open.pop_back();
    if (found == leftOf.end() || triangles[found->second].minCoeff() < 3) return {};
    if (taken[found->second]) continue;
    taken[found->second] = true;
    const Eigen::Vector3i& corners = within.emplace_back(triangles[found->second]);
    for (int k = 0; k < 3; ++k) {
      if (border.count({corners[k], corners[(k + 1) % 3]}) == 0)
        open.emplace_back(corners[(k + 1) % 3], corners[k]);
    }
  }
  return within;
}

}  // namespace

std::vector<Eigen::Vector3i> triangulateFace(const Vectors& points, const Vec3& normal,
                                             const std::vector<PointPair>& sides,
                                             const std::vector<int>& inner) {
  if (sides.empty()) return {};
  // The first three points are the corners of a triangle that encloses the face.
  std::vector<int> source(3, sides[0].first);
  std::map<int, int> local;
  Cuts::Face face;
  const auto numberOf = [&](int point) {
    const auto [entry, isNew] = local.emplace(point, count(source));
    if (isNew) {
      face.inner.push_back(count(source));
      source.push_back(point);
    }
    return entry->second;
  };
  for (const auto& [from, to] : sides) {
    const int first = numberOf(from);
    face.segments.emplace_back(first, numberOf(to));
  }
  for (const int point : inner) numberOf(point);
  Vectors places = points(kAll, source);
  places.colwise() -= Vec3(places.col(0));
  places -= normal * (normal.transpose() * places);
  const Vec3 across = 4 * places.colwise().norm().maxCoeff() * normal.unitOrthogonal();
  places.leftCols<3>() << across, normal.cross(across) - across / 2,
      -normal.cross(across) - across / 2;
  std::vector<Eigen::Vector3i> triangles =
      keepWithin(cutTriangle(places, {0, 1, 2}, {}, face), face.segments);
  for (Eigen::Vector3i& corners : triangles) {
    for (int& point : corners) point = source[point];
  }
  return triangles;
}

}  // namespace stokeslet
