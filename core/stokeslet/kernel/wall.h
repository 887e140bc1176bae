#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

/// An infinite plane wall with a no-slip condition.
class Wall {
 public:
  /// `normal` points into the fluid. Throws an `InputError` if it is zero, or if either vector is
  /// not finite.
  Wall(const Vec3& origin, const Vec3& normal);

  const Vec3& origin() const { return origin_; }
  /// The unit normal.
  const Vec3& normal() const { return normal_; }
  double height(const Vec3& point) const { return normal_.dot(point - origin_); }
  Vec3 mirror(const Vec3& point) const { return point - 2 * height(point) * normal_; }

  bool operator==(const Wall& other) const {
    return origin_ == other.origin_ && normal_ == other.normal_;
  }

 private:
  Vec3 origin_;
  Vec3 normal_;
};

}  // namespace stokeslet
