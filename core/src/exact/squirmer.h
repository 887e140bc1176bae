#pragma once

#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// Lighthill's spherical squirmer, with unit radius, centred at the origin, at unit viscosity.
struct Squirmer {
  std::vector<double> modes{1.5};  ///< the squirming modes B₁, B₂, …
  Vec3 axis = Vec3::UnitZ();       ///< the symmetry axis, of any length

  /// Throws an `InputError` unless the modes and the axis are valid.
  void validate() const;

  Vec3 swimmingVelocity() const;
  /// The velocity in the laboratory frame. Inside the sphere, it is the interior Stokes flow with
  /// the same surface velocity.
  Vec3 velocityAt(const Vec3& point) const;
  /// These three functions are evaluated where the ray from the origin through `point` meets the
  /// sphere.
  Vec3 slipAt(const Vec3& point) const;
  Vec3 tractionAt(const Vec3& point) const;
  Vec3 forceDensityAt(const Vec3& point) const;
};

}  // namespace stokeslet
