#pragma once

#include <memory>

#include "physics/flow.h"

namespace stokeslet {

/// Describes the thin layer next to a smooth body in which the pressure and velocity gradient show
/// artifacts of the elements: a logarithmic singularity at each edge. Within the layer, these
/// fields are extrapolated from sample points beyond it.
class NearSurfaceExtrapolation {
 public:
  virtual ~NearSurfaceExtrapolation() = default;

  /// The greatest thickness of the layer.
  virtual double greatestDepth() const = 0;
  /// The number of sample points, which are one layer thickness apart.
  virtual int samples() const = 0;
  /// The vector across the layer at a surface point, on the side that `sign` selects. It is short
  /// enough to leave fluid beyond the last sample, and may shrink to zero at a true crease.
  virtual Vec3 across(const ClosestPoint& place, double sign) const = 0;
  /// The distance behind a triangle within which a point may still be in the true shape's fluid.
  virtual double slackAt(int triangle) const = 0;
};

/// The extrapolation for flat triangles, which is linear.
std::shared_ptr<const NearSurfaceExtrapolation> facetExtrapolation(const Flow& flow);
/// The extrapolation for curved elements, which is cubic.
std::shared_ptr<const NearSurfaceExtrapolation> curvedExtrapolation(const Flow& flow);

}  // namespace stokeslet
