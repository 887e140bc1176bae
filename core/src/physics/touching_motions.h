// Checks on surfaces in contact. The force needed to shear or separate two touching surfaces is
// infinite, but a mesh would give an arbitrary finite value. Each check throws an `InputError` that
// names the bodies and the point of contact.
#pragma once

#include <string>

#include "base/error.h"
#include "element/method.h"
#include "physics/boundary_conditions.h"

namespace stokeslet {

/// Requires touching bodies to move as one, and bodies that touch the plane wall to be at rest.
void requireNoMotionAtTouches(const Surface& surface, const BoundaryConditions& given,
                              const Ranks& ranks);

/// Rejects every contact, for a `job` that moves each body independently.
void requireNoTouches(const Surface& surface, const std::string& job, const Ranks& ranks);

/// Rejects contacts that cannot be solved for any motion: those between a body and a channel, and
/// all contacts if `method` is one of the comparison methods.
void requireSolvableTouches(const Surface& surface, Method method, const Ranks& ranks);

}  // namespace stokeslet
