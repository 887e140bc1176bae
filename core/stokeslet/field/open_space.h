#pragma once

#include <optional>

#include "stokeslet/problem/flow.h"

namespace stokeslet {

struct Ball {
  Vec3 center;
  double radius;
};

/// A large ball of fluid near the middle, if a container or a duct's walls hold the fluid in.
std::optional<Ball> findOpenSpace(const Flow& flow);

}  // namespace stokeslet
