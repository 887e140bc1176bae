#pragma once

#include <vector>

#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// A balanced binary tree over points (a k-d tree), in which each node is split across its longest
/// extent. Every leaf but the last holds exactly `leafSize` points, so leaves fill whole SIMD
/// vectors.
struct Bisection {
  struct Node {
    int begin;  ///< the node's range in `order`
    int end;
    int child = -1;  ///< the first of two adjacent children, or −1 for a leaf
    bool isLeaf() const { return child < 0; }
    int size() const { return end - begin; }
  };

  Bisection() = default;
  /// With a nonzero `grain`, the points within each leaf are also sorted into spatially compact
  /// runs of that length. The MPI ranks share the sorting, and all get the tree that a single rank
  /// would build.
  Bisection(const Vectors& points, int leafSize, int grain = 0, const Ranks& ranks = {});

  std::vector<int> order;   ///< the point indices, sorted so that each node is a contiguous range
  std::vector<Node> nodes;  ///< level by level from the root
};

}  // namespace stokeslet
