// Adaptive solves for suspensions, as in adaptive.h, but `MaximumTriangles` applies to each body.
#pragma once

#include "stokeslet/adapt/adaptive.h"

// Each function returns nothing if the bodies are not many copies of shared shapes, or if they are
// so few that refining them as one surface works better.
namespace stokeslet {

std::optional<Adapted<Solution>> solveSuspensionToAccuracy(const std::vector<Body>& bodies,
                                                           const AccuracyGoal& goal,
                                                           const Fluid& fluid,
                                                           const SolveOptions& options,
                                                           const Progress& progress);

/// The bodies must all have `Motion::Fixed`.
std::optional<Adapted<Permeability>> suspensionPermeabilityToAccuracy(
    const std::vector<Body>& bodies, const AccuracyGoal& goal, const Fluid& fluid,
    const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
