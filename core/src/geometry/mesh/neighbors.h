#pragma once

#include <memory>
#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// Radius and nearest-neighbour queries on a point cloud, using a k-d tree.
class NeighborSearch {
 public:
  explicit NeighborSearch(Vectors points);
  ~NeighborSearch();

  std::vector<int> within(const Vec3& center, double radius) const;
  /// The `wanted` nearest points, or all if there are fewer, nearest first.
  std::vector<int> nearest(const Vec3& center, int wanted) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace stokeslet
