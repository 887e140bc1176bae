#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

/// An endless plane on which the fluid does not slip.
class Wall {
 public:
  /// `normal` points into the fluid. Throws an InputError unless it has a direction.
  Wall(const Vec3& origin, const Vec3& normal);

  const Vec3& origin() const { return origin_; }
  /// Of unit length.
  const Vec3& normal() const { return normal_; }
  double height(const Vec3& point) const { return normal_.dot(point - origin_); }
  Eigen::RowVectorXd heights(const Vectors& points) const {
    return normal_.transpose() * (points.colwise() - origin_);
  }
  Vec3 mirror(const Vec3& point) const { return point - 2 * height(point) * normal_; }
  Mat3 reflection() const { return Mat3::Identity() - 2 * normal_ * normal_.transpose(); }

  /// What the wall adds to the matrix that takes a point force to a velocity, times 8πμ.
  Mat3 image(const Vec3& target, const Vec3& source, double epsilon2) const;

  bool operator==(const Wall& other) const {
    return origin_ == other.origin_ && normal_ == other.normal_;
  }

 private:
  Vec3 origin_;
  Vec3 normal_;
};

}  // namespace stokeslet
