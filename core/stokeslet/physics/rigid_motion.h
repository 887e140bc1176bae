// Rigid-body velocity fields, and fits of them to the velocities of points.
#pragma once

#include <vector>

#include "stokeslet/base/types.h"
#include "stokeslet/geometry/mesh/placement.h"

namespace stokeslet {

/// A translational and an angular velocity about a centre.
struct RigidMotion {
  Vec3 center = Vec3::Zero();
  Vec3 velocity = Vec3::Zero();  ///< the velocity of `center`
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
  /// The same motion, expressed about another centre.
  RigidMotion about(const Vec3& point) const { return {point, at(point), angularVelocity}; }
  /// The motion in a shape's own frame, in which lengths are scaled but speeds are not.
  RigidMotion seenFrom(const Placement& shape) const {
    const Mat3 back = shape.rotation.transpose();
    return {shape.toOwn(center), back * velocity, shape.scale * (back * angularVelocity)};
  }
  /// The inverse of `seenFrom`.
  RigidMotion placedAt(const Placement& shape) const {
    return {shape(center), shape.rotation * velocity,
            shape.rotation * angularVelocity / shape.scale};
  }
};

/// The weighted least-squares fit of a rigid motion to the velocities (3 × n) at the `chosen`
/// points (3 × n).
RigidMotion fitRigidMotion(const Vectors& points, const Vectors& velocities,
                           const Eigen::VectorXd& weights, const std::vector<int>& chosen);

/// A robust form of `fitRigidMotion` that minimizes the weighted sum of distances, by iteratively
/// reweighted least squares. If most points move rigidly, as a channel's walls do, it returns their
/// motion.
RigidMotion fitRigidMotionRobustly(const Vectors& points, const Vectors& velocities,
                                   const Eigen::VectorXd& weights, const std::vector<int>& chosen);

}  // namespace stokeslet
