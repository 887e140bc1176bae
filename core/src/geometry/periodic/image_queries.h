// Ray and nearest-point queries on a mesh together with all its periodic images.
#pragma once

#include "geometry/mesh/triangle_tree.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Finds the nearest point over all periodic images of an object with these `bounds`.
/// `search(shift, reach)` must return the nearest point within `reach` on the image that is
/// translated by `shift`.
template <class Search>
auto nearestOfImages(const Periods& periods, const Box& bounds, const Vec3& point, double reach,
                     const Search& search) {
  const Vec3 first = periods.nearestShift(point - bounds.center());
  auto best = search(first, reach);
  reach = std::min(reach, best.distance);
  if (reach == kInfinity) return best;
  periods.forEachShift(bounds, widened(Box(point), reach), [&](const Vec3& shift) {
    if (shift == first || bounds.exteriorDistance(Vec3(point - shift)) > reach) return;
    if (const auto found = search(shift, reach); found.distance < best.distance) {
      best = found;
      reach = found.distance;
    }
  });
  return best;
}

/// A ray's first hit on any periodic image, with a parameter in (`start`, `limit`], among the
/// triangles for which `accepts` is true.
std::optional<TriangleTree::Hit> firstHitOfImages(const TriangleTree& tree, const Periods& periods,
                                                  const Vec3& origin, const Vec3& direction,
                                                  double start, double limit,
                                                  const std::function<bool(int)>& accepts = {});

/// The first hit of a ray from `point` toward the nearest accepted triangle. For closed surfaces,
/// the hit tells which side of them the point is on. `tree` must have been built from `mesh`.
std::optional<TriangleTree::Hit> hitTowardNearest(const TriangleMesh& mesh,
                                                  const TriangleTree& tree, const Periods& periods,
                                                  const Vec3& point,
                                                  const std::function<bool(int)>& accepts);

}  // namespace stokeslet
