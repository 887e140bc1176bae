#pragma once

#include <string>

#include "stokeslet/base/error.h"
#include "stokeslet/element/method.h"
#include "stokeslet/problem/boundary_conditions.h"

// The force that shears or parts two surfaces which touch is infinite, and a mesh would give some
// finite one. Each of these throws an InputError that names the bodies and the place.
namespace stokeslet {

/// What was asked has no finite answer, so another kind of cell need not be tried.
class MotionAtTouch : public InputError {
 public:
  using InputError::InputError;
};

/// Bodies that touch must move as one, and those that touch the wall must be at rest.
void requireNoMotionAtTouches(const Surface& surface, const BoundaryConditions& given,
                              const Ranks& ranks);

/// For a `job` that moves each body by itself.
void requireNoTouches(const Surface& surface, const std::string& job, const Ranks& ranks);

/// What no motion mends: a touch of a channel, or with a method for comparison.
void requireSolvableTouches(const Surface& surface, Method method, const Ranks& ranks);

}  // namespace stokeslet
