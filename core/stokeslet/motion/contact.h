#pragma once

#include <optional>
#include <string>

#include "stokeslet/domain/domain.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

struct BodyConditions;

/// A place where a force keeps a body from another, or from the wall.
struct Contact {
  static constexpr int kWall = -1;

  int body = 0;
  int other = kWall;
  Vec3 place = Vec3::Zero();  ///< in the middle of the gap
  Vec3 force = Vec3::Zero();  ///< on the body; the other feels the opposite
  Vec3 shift = Vec3::Zero();  ///< of the other's image, in a periodic cell
};

/// 3 × bodies: the net force of the contacts on each.
Vectors netForcesOf(const std::vector<Contact>& contacts, int bodies);
/// To the applied loads.
void addLoadsOf(const std::vector<Contact>& contacts, BodyConditions& conditions);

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
