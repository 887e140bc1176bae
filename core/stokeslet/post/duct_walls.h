// The stress of a `Duct` background flow on sheets that lie in the duct's walls. Such a sheet has
// the background flow on one side only, so the stress does not cancel as it does on other sheets.
#pragma once

#include "stokeslet/post/solution.h"

namespace stokeslet {

/// The force of the background flow on a triangle, distributed to its corners (one per column).
Mat3 ductWallForces(const Flow& flow, Index triangle);

/// Adds the background flow's stress on those sheets to the traction, and its work to the power.
void addDuctWallStress(Solution& solution);

}  // namespace stokeslet
