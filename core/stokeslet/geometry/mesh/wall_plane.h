#pragma once

#include <optional>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// The plane wall on which bodies may stand, if there is one. Its normal points into the fluid.
using WallPlane = std::optional<Eigen::Hyperplane<double, 3>>;

inline bool isSameWallPlane(const WallPlane& a, const WallPlane& b) {
  return a && b ? a->coeffs() == b->coeffs() : !a && !b;
}

/// The unit normal of the plane wall, or zero if there is no wall.
inline Vec3 wallNormalOf(const WallPlane& floor) {
  return floor ? Vec3(floor->normal()) : Vec3::Zero();
}

}  // namespace stokeslet
