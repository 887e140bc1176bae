// Post-processing for channels. Results refer to a channel's original ends, although its ports may
// have been moved by adding a straight duct or by trimming the wall.
#pragma once

#include "estimate/error_estimate.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// Completes the solution for each channel: the power and loads between its original ends, the wall
/// traction if the solution has tractions, and the velocities on its ports.
void finishChannels(Solution& solution);

/// The traction for interpolation over curved elements. `Solution::traction` has zero shear in the
/// corners of channels, which would distort the interpolant over the whole element, so this
/// restores the values of each element's own polynomial there.
Vectors tractionToInterpolate(const Solution& solution);

/// The volume and the area of each body. A channel is measured between its original ends.
Eigen::RowVectorXd volumesAsGiven(const Surface& surface);
Eigen::RowVectorXd areasAsGiven(const Surface& surface);

}  // namespace stokeslet
