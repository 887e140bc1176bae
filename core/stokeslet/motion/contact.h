#pragma once

#include <optional>
#include <string>

#include "stokeslet/domain/domain.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// How near the bodies are to each other, or to the wall.
struct Clearance {
  double gap = kInfinity;  ///< 0 or less if they cross. Beyond the reach, a lower bound
  std::string place;       ///< "body 0 meets the wall at (x, y, z)", within the reach
};

Clearance clearanceBetweenBodies(const Surface& surface, double reach, const Ranks& ranks = {});
Clearance clearanceFromWall(const Surface& surface, const Domain& domain);
inline Clearance clearanceFromWall(const Surface& surface, const std::optional<Wall>& wall) {
  return clearanceFromWall(surface, *makeDomain(wall));
}

}  // namespace stokeslet
