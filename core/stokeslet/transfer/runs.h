// Whole solves, from a user's inputs and settings to the tables of their results.
#pragma once

#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/solve/solve.h"
#include "stokeslet/transfer/inputs.h"

namespace stokeslet {

struct SolverSettings {
  Fluid fluid;  ///< in the user's units
  SolveOptions options;
  AccuracyGoal goal;

  bool hasGoal() const { return goal.accuracy != 0; }
};

struct Thermal {
  double temperature;
  double boltzmannConstant;
};

/// In a solve's units, with its cell fitted to the inputs.
Fluid fluidOf(const SolverSettings& settings, const Inputs& inputs, const Job& job);

/// Only the first rank fills the tables.
Adapted<Solution> runSolve(Solver& solver, Inputs& inputs, const SolverSettings& settings, Job& job,
                           const Table& bodies, const Table& ports);

/// `matrix` gets a column for each motion of each body.
void runResistance(Solver& solver, Inputs& inputs, const SolverSettings& settings,
                   const Thermal& thermal, Job& job, const Table& bodies, const Table& matrix);

/// Returns the cell.
Periods runPermeability(Inputs& inputs, const SolverSettings& settings, Job& job,
                        const Table& table);

}  // namespace stokeslet
