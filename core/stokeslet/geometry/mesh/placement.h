#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

/// A similarity transformation from a shape's own frame to the laboratory frame.
struct Placement {
  Vec3 position = Vec3::Zero();  ///< the position of the shape's origin
  Mat3 rotation = Mat3::Identity();
  double scale = 1;

  Vec3 operator()(const Vec3& own) const { return position + scale * (rotation * own); }
  /// Transforms each column to the laboratory frame.
  Vectors ofEach(const Vectors& own) const {
    return Mat3(scale * rotation).lazyProduct(own).colwise() + position;
  }
  /// The inverse transformation, from the laboratory frame to the shape's own.
  Vec3 toOwn(const Vec3& point) const { return rotation.transpose() * (point - position) / scale; }
  /// This placement, expressed in the own frame of `other`.
  Placement seenFrom(const Placement& other) const {
    return {other.toOwn(position), other.rotation.transpose() * rotation, scale / other.scale};
  }
};

}  // namespace stokeslet
