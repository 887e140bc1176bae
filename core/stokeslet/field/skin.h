#pragma once

#include <memory>

#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// The thin layer beside a smooth body in which the pressure and the gradient show its cells: they
/// have a logarithm at each edge. Those of the smooth body are found from beyond it.
class Skin {
 public:
  virtual ~Skin() = default;

  virtual double greatestDepth() const = 0;
  /// From how many points to extrapolate, one depth apart.
  virtual int samples() const = 0;
  /// Across the layer at a place on the surface, on the side that `sign` gives. There is still
  /// fluid beyond the last sample. It may shrink to nothing at a true crease.
  virtual Vec3 across(const Surface::Foot& place, double sign) const = 0;
  /// A point that is no further than this behind a triangle may be in the true shape's fluid.
  virtual double slackAt(int triangle) const = 0;
};

std::shared_ptr<const Skin> facetSkin(const Flow& flow);
std::shared_ptr<const Skin> curvedSkin(const Flow& flow);

}  // namespace stokeslet
