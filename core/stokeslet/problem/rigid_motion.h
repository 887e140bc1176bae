#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

struct RigidMotion {
  Vec3 center = Vec3::Zero();
  Vec3 velocity = Vec3::Zero();  ///< of the centre
  Vec3 angularVelocity = Vec3::Zero();

  Vec3 at(const Vec3& point) const { return velocity + angularVelocity.cross(point - center); }
  Vectors atEach(const Vectors& points) const {
    return (crossMatrix(angularVelocity) * (points.colwise() - center)).colwise() + velocity;
  }
  RigidMotion& operator+=(const RigidMotion& other) {
    velocity += other.at(center);
    angularVelocity += other.angularVelocity;
    return *this;
  }
  /// The same motion, told about another centre.
  RigidMotion about(const Vec3& point) const { return {point, at(point), angularVelocity}; }
};

/// The rigid motion nearest to the velocities (3 × n) of some of the points (3 × n), by weighted
/// least squares.
RigidMotion fitRigidMotion(const Vectors& points, const Vectors& velocities,
                           const Eigen::VectorXd& weights, const std::vector<int>& chosen);

/// The same by least distances. If most of the points move rigidly, as a channel's walls do, it is
/// their motion.
RigidMotion prevailingMotion(const Vectors& points, const Vectors& velocities,
                             const Eigen::VectorXd& weights, const std::vector<int>& chosen);

}  // namespace stokeslet
