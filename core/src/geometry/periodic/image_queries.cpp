#include "geometry/periodic/image_queries.h"

namespace stokeslet {

std::optional<TriangleTree::Hit> firstHitOfImages(const TriangleTree& tree, const Periods& periods,
                                                  const Vec3& origin, const Vec3& direction,
                                                  double start, double limit,
                                                  const std::function<bool(int)>& accepts) {
  const double stride = 2 / direction.cwiseQuotient(periods.lengths).cwiseAbs().maxCoeff();
  std::optional<TriangleTree::Hit> first;
  for (double from = 0; from < limit && !first; from += stride) {
    const double to = std::min(limit, from + stride);
    const Box stretch = Box(Vec3(origin + from * direction)).extend(origin + to * direction);
    periods.forEachShift(tree.bounds(), stretch, [&](const Vec3& shift) {
      for (const TriangleTree::Hit& hit : tree.hits(origin - shift, direction, to)) {
        if (hit.parameter > start && (!first || hit.parameter < first->parameter) &&
            (!accepts || accepts(hit.triangle)))
          first = hit;
      }
    });
  }
  return first;
}

std::optional<TriangleTree::Hit> hitTowardNearest(const TriangleMesh& mesh,
                                                  const TriangleTree& tree, const Periods& periods,
                                                  const Vec3& point,
                                                  const std::function<bool(int)>& accepts) {
  struct Near : TriangleTree::Nearest {
    Vec3 shift;
  };
  const Near near = nearestOfImages(
      periods, tree.bounds(), point, kInfinity, [&](const Vec3& shift, double reach) {
        return Near{tree.nearest(point - shift, reach, accepts), shift};
      });
  if (near.triangle < 0) return std::nullopt;
  const Mat3 corners = mesh.corners(near.triangle).colwise() + near.shift;
  std::optional<TriangleTree::Hit> hit;
  // A ray that grazes an edge or lies in the triangle's plane is inconclusive, so try another.
  for (int attempt = 1; attempt <= 8 && !(hit && hit->margin > 1e-7); ++attempt) {
    const Vec3 weights(1.1 + std::sin(attempt), 1.1 + std::cos(2.3 * attempt), 1);
    const Vec3 aside = std::floor(attempt / 2.0) * (attempt % 2 - 0.5) * 0.1 *
                       mesh.longestEdge(near.triangle) * mesh.normal(near.triangle);
    hit = firstHitOfImages(tree, periods, point, corners * weights / weights.sum() + aside - point,
                           0, 2, accepts);
  }
  return hit;
}

}  // namespace stokeslet
