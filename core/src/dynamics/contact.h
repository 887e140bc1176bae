// Contact forces between bodies or against the plane wall.
#pragma once

#include <optional>
#include <string>

#include "domain/domain.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

struct BodyConditions;

/// The net contact force on each body, as a 3 × `bodies` matrix.
Vectors netForcesOf(const std::vector<Contact>& contacts, int bodies);
/// Adds the contacts' forces and torques to the applied loads of the free bodies.
void addLoadsOf(const std::vector<Contact>& contacts, BodyConditions& conditions);

}  // namespace stokeslet
