// Complete computations for the front ends, from a user's inputs and settings to the result tables.
#pragma once

#include "adapt/refinement.h"
#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "frontend/inputs.h"
#include "stokeslet/solver.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// Only MPI rank 0 fills the tables, and is sure to get the solution's whole surface.
Solution runSolve(Solver& solver, Inputs& inputs, const Settings& settings, Job& job,
                  const Table& bodies, const Table& ports);

/// The inputs' bodies must have their `forceDensity`.
Solution runForward(Solver& solver, Inputs& inputs, const Settings& settings, Job& job,
                    const Table& bodies);

/// `series` is empty, or has one entry per input. Only MPI rank 0 fills the table.
Trajectory runTrajectory(Inputs& inputs, const std::vector<ShapeSeries>& series, Settings settings,
                         bool keepsFramesIfCancelled, Job& job, const Table& history);

/// `matrix` receives the resistance matrix, with one column for each rigid motion of each body.
void runResistance(Solver& solver, Inputs& inputs, const Settings& settings, Job& job,
                   const Table& bodies, const Table& matrix);

/// Returns the periodic cell that was used.
Periods runPermeability(Inputs& inputs, const Settings& settings, Job& job, const Table& table);

}  // namespace stokeslet
