// The driving conditions of a periodic cell, and checks that the bodies' motions are periodic.
#pragma once

#include "physics/boundary_conditions.h"
#include "physics/flow.h"

namespace stokeslet {

/// The part of a periodic cell's mean velocity that is known before the solve. That is all of it if
/// the mean velocity is prescribed. Under a pressure gradient it is only the part that is set by
/// bodies which block the flow (`Passages::barriers`). Throws an `InputError` unless the bodies'
/// motions and the drive are compatible with periodicity.
Vec3 knownMeanVelocity(const Surface& surface, const BoundaryConditions& given,
                       const PeriodicCell& cell);

/// Throws an `InputError` unless the drive is finite and the rest of the fluid suits a periodic
/// cell.
void requireValidCell(const Fluid& fluid);

/// An orthonormal basis of the directions in which fluid can flow through the periodic cell, made
/// of coordinate axes where possible.
Vectors openDirectionsOf(const Surface& surface);

/// The mean pressure gradient that balances a flow's force density. Zero unless the flow is
/// periodic.
Vec3 meanGradientOf(const Flow& flow);

/// Throws an `InputError`, whose message starts with `job`, if any body percolates, that is,
/// continues through the faces of the periodic cell.
void requireNoPercolatingBody(const Surface& surface, const std::string& job);

}  // namespace stokeslet
