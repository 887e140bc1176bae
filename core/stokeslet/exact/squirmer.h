#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// Lighthill's squirmer, of unit radius at the origin, at unit viscosity.
struct Squirmer {
  std::vector<double> modes{1.5};  ///< B₁, B₂, …
  Vec3 axis = Vec3::UnitZ();       ///< of any length

  /// Throws an InputError unless the modes and the axis make sense.
  void validate() const;

  Vec3 swimmingVelocity() const;
  /// In the lab's frame. Inside, it is the Stokes flow with the same velocity on the surface.
  Vec3 velocityAt(const Vec3& point) const;
  /// These three are taken where the ray through `point` meets the sphere.
  Vec3 slipAt(const Vec3& point) const;
  Vec3 tractionAt(const Vec3& point) const;
  Vec3 forceDensityAt(const Vec3& point) const;
};

}  // namespace stokeslet
