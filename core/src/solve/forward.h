// The forward problem: the velocities that a given force density produces.
#pragma once

#include "scene/set_up.h"
#include "stokeslet/body.h"
#include "stokeslet/solver.h"

namespace stokeslet {

/// Evaluates the flow of each body's `forceDensity`. The surface of `setUp` was made from the
/// bodies.
Solution forwardOn(SetUp& setUp, const std::vector<Body>& bodies, const Fluid& fluid,
                   const SolveOptions& options, ForceMeaning meaning, const Progress& progress);

}  // namespace stokeslet
