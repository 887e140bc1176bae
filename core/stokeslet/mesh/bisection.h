#pragma once

#include <vector>

#include "stokeslet/base/ranks.h"

namespace stokeslet {

/// A binary tree over points, halved across their longest extent. Every leaf but the last holds
/// exactly `leafSize` points, so leaves fill whole SIMD vectors.
struct Bisection {
  struct Node {
    int begin;  ///< the node's range in `order`
    int end;
    int child = -1;  ///< the first of two adjacent children, or −1 for a leaf
    bool isLeaf() const { return child < 0; }
    int size() const { return end - begin; }
  };

  Bisection() = default;
  /// With a `grain`, neighbours within a leaf are also together, in runs of that many. The
  /// ranks share the sorting, and all get the tree that one alone would make.
  Bisection(const Vectors& points, int leafSize, int grain = 0, const Ranks& ranks = {});

  std::vector<int> order;   ///< the points' indices, neighbours together
  std::vector<Node> nodes;  ///< level by level from the root
};

}  // namespace stokeslet
