#pragma once

#include "stokeslet/adapt/refinement.h"
#include "stokeslet/solve/permeability.h"
#include "stokeslet/solve/resistance.h"

// Solves that refine the mesh until the loads are as accurate as asked.
namespace stokeslet {

template <class Result>
struct Adapted {
  /// On the last mesh. Its loads and motions may be extrapolated; its fields never are.
  Result result;
  Refinement refinement;
};

Adapted<Solution> solveToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                  const Fluid& fluid = {}, SolveOptions options = {},
                                  const Progress& progress = {});

Adapted<Resistance> resistanceToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                         const Fluid& fluid = {}, SolveOptions options = {},
                                         const Progress& progress = {});

Adapted<Permeability> permeabilityToAccuracy(const std::vector<Body>& bodies,
                                             const AccuracyGoal& goal, const Periods& periods,
                                             const SolveOptions& options = {},
                                             const Progress& progress = {});

}  // namespace stokeslet
