// Complete computations for the front ends, from a user's inputs and settings to the result tables.
#pragma once

#include <optional>
#include "adapt/refinement.h"
#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "frontend/inputs.h"
#include "physics/periodic/permeability.h"
#include "solve/forward.h"
#include "solve/resistance.h"
#include "stokeslet/errors.h"
#include "stokeslet/solver.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// The settings that all kinds of solve share.
struct SolverSettings {
  Fluid fluid;  ///< in the user's units; its viscosity is ignored
  std::optional<double> viscosity;
  SolveOptions options;
  BodySettings ofBodies;  ///< defaults for the bodies that lack settings of their own
};

/// The factors of the thermal energy kT, which converts mobilities to diffusion coefficients.
struct Thermal {
  double temperature;
  double boltzmannConstant;
};

/// The fluid in the solver's units, with any periodic cell fitted to the inputs.
Fluid fluidOf(const SolverSettings& settings, const Inputs& inputs, const Job& job);

/// Only MPI rank 0 fills the tables.
Solution runSolve(Solver& solver, Inputs& inputs, const SolverSettings& settings, Job& job,
                  const Table& bodies, const Table& ports);

/// `series` is empty, or has one entry per input. Only MPI rank 0 fills the table.
Trajectory runTrajectory(Inputs& inputs, const std::vector<ShapeSeries>& series,
                         SolverSettings settings, const TrajectoryOptions& timing, Job& job,
                         const Table& history);

/// `matrix` receives the resistance matrix, with one column for each rigid motion of each body.
void runResistance(Solver& solver, Inputs& inputs, const SolverSettings& settings,
                   const Thermal& thermal, Job& job, const Table& bodies, const Table& matrix);

/// Returns the periodic cell that was used.
Periods runPermeability(Inputs& inputs, const SolverSettings& settings, Job& job,
                        const Table& table);

}  // namespace stokeslet
