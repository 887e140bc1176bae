// Rays and distances among a mesh and all its images in a periodic cell.
#pragma once

#include "stokeslet/mesh/periods.h"
#include "stokeslet/mesh/triangle_tree.h"

namespace stokeslet {

/// `search(shift, reach)` gives the nearest place, within reach, on the image that is shifted so.
/// Returns the nearest of all those.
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

/// The first hit, with a parameter in (`start`, `limit`], on a triangle that `accepts` takes.
std::optional<TriangleTree::Hit> firstHitOfImages(const TriangleTree& tree, const Periods& periods,
                                                  const Vec3& origin, const Vec3& direction,
                                                  double start, double limit,
                                                  const std::function<bool(int)>& accepts = {});

/// The first hit on the way to the nearest of some closed surfaces, which tells the side of them
/// that a point is on. `mesh` is the tree's.
std::optional<TriangleTree::Hit> hitTowardNearest(const TriangleMesh& mesh,
                                                  const TriangleTree& tree, const Periods& periods,
                                                  const Vec3& point,
                                                  const std::function<bool(int)>& accepts);

}  // namespace stokeslet
