#pragma once

#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Gives each channel of a solution its power and loads between its ends as they were given, its
/// walls' traction if it has any tractions, and the velocities on its ports.
void finishChannels(Solution& solution);

/// The traction with each curved cell's own polynomial in the corners of channels, where
/// `Solution::traction` has no shear. Those zeros would distort an interpolant over the whole cell.
Vectors tractionToInterpolate(const Solution& solution);

/// For each body. Those of a channel are between its ends as they were given.
Eigen::RowVectorXd volumesAsGiven(const Surface& surface);
Eigen::RowVectorXd areasAsGiven(const Surface& surface);

}  // namespace stokeslet
