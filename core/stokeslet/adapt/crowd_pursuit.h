#pragma once

#include "stokeslet/adapt/adaptive.h"

// As in adaptive.h, with MaximumTriangles for each body. Each gives nothing if the bodies are not
// many copies, or if they are few enough for their whole surface to do better.
namespace stokeslet {

std::optional<Adapted<Solution>> solveCrowdToAccuracy(const std::vector<Body>& bodies,
                                                      const AccuracyGoal& goal, const Fluid& fluid,
                                                      const SolveOptions& options,
                                                      const Progress& progress);

/// The bodies are Fixed.
std::optional<Adapted<Permeability>> crowdPermeabilityToAccuracy(const std::vector<Body>& bodies,
                                                                 const AccuracyGoal& goal,
                                                                 const Fluid& fluid,
                                                                 const SolveOptions& options,
                                                                 const Progress& progress);

}  // namespace stokeslet
