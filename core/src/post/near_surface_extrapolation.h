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
  /// The number of sample points on the line from the surface. They are one layer thickness apart.
  virtual int samples() const = 0;
  /// The vector from a surface point to the outer edge of the layer: along the normal if `sign` is
  /// 1, and against the normal if `sign` is −1 (the back of a sheet). The vector is shortened in a
  /// gap, to leave fluid beyond the last sample, and may shrink to zero at a crease.
  virtual Vec3 across(const ClosestPoint& place, double sign) const = 0;
  /// How far the element that contains this triangle may lie from the true shape. A point within
  /// this distance behind the element may be in the fluid. It is 0 for flat triangles.
  virtual double slackAt(int triangle) const = 0;
};

/// The extrapolation for flat triangles, which is linear.
std::shared_ptr<const NearSurfaceExtrapolation> facetExtrapolation(const Flow& flow);
/// The extrapolation for curved elements, which is cubic.
std::shared_ptr<const NearSurfaceExtrapolation> curvedExtrapolation(const Flow& flow);

}  // namespace stokeslet
