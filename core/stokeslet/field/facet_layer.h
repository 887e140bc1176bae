#pragma once

#include "stokeslet/mesh/triangle_tree.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// The thin layer beside a smooth body in which the pressure and the gradient show its facets:
/// they have a logarithm at each edge. Those of the smooth body are found from beyond it.
class FacetLayer {
 public:
  explicit FacetLayer(const Flow& flow);

  double greatestDepth() const { return greatestDepth_; }
  /// Across the layer at a place on the surface, on the side that `sign` gives. It shrinks to
  /// nothing at a true crease, and twice as far out there is still fluid.
  Vec3 across(const TriangleTree::Nearest& place, double sign) const;

 private:
  std::shared_ptr<const Surface> surface_;
  std::shared_ptr<const Domain> domain_;
  Eigen::VectorXd depths_;  // at the points
  double greatestDepth_ = 0;
};

}  // namespace stokeslet
