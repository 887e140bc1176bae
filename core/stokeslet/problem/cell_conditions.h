#pragma once

#include "stokeslet/problem/boundary_conditions.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// The mean velocity of a periodic cell, as far as it is known before the solve: all of it, or
/// under a gradient just the part that barriers set. Throws an InputError unless the bodies'
/// motions and the drive can repeat from cell to cell.
Vec3 knownMeanVelocity(const Surface& surface, const BoundaryConditions& given,
                       const PeriodicCell& cell);

/// Against a pressure gradient. Throws an InputError if all are free.
void requireHeldBody(const BodyConditions& given);

/// For bodies that all move with the mean velocity.
void warnOfNoFlow(Warnings& warnings);

/// The mean pressure gradient that balances a flow's density. Zero unless it is periodic.
Vec3 meanGradientOf(const Flow& flow);

/// Throws an InputError, which starts with `job`, if any body goes on through the cell's faces.
void requireNoEndlessBody(const Surface& surface, const std::string& job);

}  // namespace stokeslet
