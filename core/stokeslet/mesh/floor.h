#pragma once

#include <optional>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// The plane on which bodies may stand, if there is one. Its normal points into the fluid.
using Floor = std::optional<Eigen::Hyperplane<double, 3>>;

inline bool isSameFloor(const Floor& a, const Floor& b) {
  return a && b ? a->coeffs() == b->coeffs() : !a && !b;
}

/// Zero if there is no floor.
inline Vec3 upFrom(const Floor& floor) { return floor ? Vec3(floor->normal()) : Vec3::Zero(); }

}  // namespace stokeslet
