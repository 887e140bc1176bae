#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

/// Takes a shape from its own frame to the lab's.
struct Placement {
  Vec3 position = Vec3::Zero();  ///< of its origin
  Mat3 turn = Mat3::Identity();
  double scale = 1;

  Vec3 operator()(const Vec3& own) const { return position + scale * (turn * own); }
  Vectors ofEach(const Vectors& own) const {
    return Mat3(scale * turn).lazyProduct(own).colwise() + position;
  }
  Vec3 toOwn(const Vec3& point) const { return turn.transpose() * (point - position) / scale; }
  /// The same in the own frame of another.
  Placement seenFrom(const Placement& other) const {
    return {other.toOwn(position), other.turn.transpose() * turn, scale / other.scale};
  }
};

}  // namespace stokeslet
