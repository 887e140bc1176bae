// A sheet on the side of a duct has the background flow on one face only. So that flow's stress
// does not cancel there, as it does on other sheets.
#pragma once

#include "stokeslet/results/solution.h"

namespace stokeslet {

/// The force of the background flow on a triangle, shared among its corners (one a column).
Mat3 ductWallForces(const Flow& flow, Index triangle);

/// Adds that stress to the traction, and its work to the power.
void addDuctWallStress(Solution& solution);

}  // namespace stokeslet
