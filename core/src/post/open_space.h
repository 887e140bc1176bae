// Finds a region of open fluid in a confined flow.
#pragma once

#include <optional>

#include "physics/flow.h"

namespace stokeslet {

struct Ball {
  Vec3 center;
  double radius;
};

/// A large ball of fluid near the middle of the domain, if a container or a duct's walls confine
/// the fluid.
std::optional<Ball> findOpenSpace(const Flow& flow);

}  // namespace stokeslet
