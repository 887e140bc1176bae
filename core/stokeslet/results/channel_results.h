#pragma once

#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Gives each channel of a solution its power, its walls' traction if it has any tractions, and
/// the velocities on its ports.
void finishChannels(Solution& solution);

}  // namespace stokeslet
