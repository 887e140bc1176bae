// The forward problem: the velocities that a given force density produces.
#pragma once

#include "stokeslet/physics/body.h"
#include "stokeslet/scene/set_up.h"

namespace stokeslet {

/// What a given force array represents.
enum class ForceMeaning {
  ForceOnFluid,    ///< the density f itself
  TractionOnBody,  ///< −f, which is the traction if the body moves rigidly
};

/// Evaluates the flow of each body's `forceDensity`. The surface of `setUp` was made from the
/// bodies.
Solution forwardOn(SetUp& setUp, const std::vector<Body>& bodies, const Fluid& fluid,
                   const SolveOptions& options, ForceMeaning meaning, const Progress& progress);

}  // namespace stokeslet
