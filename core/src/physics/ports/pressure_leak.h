// A uniform pressure moves no fluid, but its computed velocity is not exactly 0, and along a
// channel the resulting leak grows as the square of the length. So the leak is subtracted.
#pragma once

#include "element/element.h"
#include "estimate/surface_velocities.h"
#include "linalg/linear_operator.h"

namespace stokeslet {

/// The term of the operator that cancels the spurious velocity of the local pressure at each node.
std::unique_ptr<LinearOperator> leakCancellation(const Element& element,
                                                 const LinearOperator& layer);

/// Evaluates surface velocities consistently with the solve: it takes the limit from outside a
/// port, and subtracts the leak, which it caches for the next flow.
std::unique_ptr<SurfaceProbe> makeChannelProbe(const Ranks& ranks);

}  // namespace stokeslet
