// Contact forces between bodies or against the plane wall.
#pragma once

#include <optional>
#include <string>

#include "stokeslet/domain/domain.h"
#include "stokeslet/geometry/mesh/surface.h"

namespace stokeslet {

struct BodyConditions;

/// A point contact, whose force keeps a body away from another body or from the wall.
struct Contact {
  static constexpr int kWall = -1;

  int body = 0;
  int other = kWall;
  Vec3 place = Vec3::Zero();  ///< the position, in the middle of the gap
  Vec3 force = Vec3::Zero();  ///< the force on `body`; `other` feels the opposite force
  Vec3 shift = Vec3::Zero();  ///< the offset of the periodic image of `other`
};

/// The net contact force on each body, as a 3 × `bodies` matrix.
Vectors netForcesOf(const std::vector<Contact>& contacts, int bodies);
/// Adds the contacts' forces and torques to the applied loads of the free bodies.
void addLoadsOf(const std::vector<Contact>& contacts, BodyConditions& conditions);

}  // namespace stokeslet
