// Whole solves, from a user's inputs and settings to the tables of their results.
#pragma once

#include <optional>
#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/motion/trajectory.h"
#include "stokeslet/solve/solve.h"
#include "stokeslet/transfer/inputs.h"

namespace stokeslet {

struct SolverSettings {
  Fluid fluid;  ///< in the user's units, and but for its viscosity
  std::optional<double> viscosity;
  SolveOptions options;
  BodySettings ofBodies;  ///< for the bodies that lack their own
};

struct Thermal {
  double temperature;
  double boltzmannConstant;
};

/// In a solve's units, with its cell fitted to the inputs.
Fluid fluidOf(const SolverSettings& settings, const Inputs& inputs, const Job& job);

/// Only the first rank fills the tables.
Solution runSolve(Solver& solver, Inputs& inputs, const SolverSettings& settings, Job& job,
                  const Table& bodies, const Table& ports);

/// `series` is empty, or has an entry for each input. Only the first rank fills the table.
Trajectory runTrajectory(Inputs& inputs, const std::vector<ShapeSeries>& series,
                         SolverSettings settings, const TrajectoryOptions& timing, Job& job,
                         const Table& history);

/// `matrix` gets a column for each motion of each body.
void runResistance(Solver& solver, Inputs& inputs, const SolverSettings& settings,
                   const Thermal& thermal, Job& job, const Table& bodies, const Table& matrix);

/// Returns the cell.
Periods runPermeability(Inputs& inputs, const SolverSettings& settings, Job& job,
                        const Table& table);

}  // namespace stokeslet
