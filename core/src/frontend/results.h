// Writes a solution as the arrays and table columns that users see.
#pragma once

#include "adapt/refinement.h"
#include "frontend/inputs.h"

namespace stokeslet {

/// Writes the loads and motions, with one row per body.
void writeLoads(const Solution& solution, const Arrays& rows);

/// Writes which geometry was used, and the error estimates. These columns come after those that
/// scripts may access by position.
void writeErrorParts(const ErrorEstimate& error, const std::vector<double>& creaseAngles,
                     const Arrays& rows);

/// Writes the `PowerError` of each row, computed from the errors of its loads and motion.
void writePowerErrors(const Solution& solution, const ErrorEstimate& error, const Arrays& rows);
/// Writes the viscosity that was used, in each row and in the field data.
void writeViscosity(double viscosity, const Table& table);

/// Writes the complete table of bodies, and passes the solution's warnings to the job.
void writeBodyTable(const Solution& solution, const Inputs& inputs, Job& job, const Table& table,
                    const Refinement& refinement = {});

/// Starts a table with one row per body, and calls `describeSolve` on its field data.
void startBodyTable(const CombinedSurface& combined, const Inputs& inputs,
                    const SolverReport& report, const ErrorEstimate& error, Job& job,
                    const Table& table);

/// Writes the solver's statistics to `data`, and adds notes on motions and mesh repairs to the job.
void describeSolve(const CombinedSurface& combined, const Inputs& inputs,
                   const SolverReport& report, Job& job, const Arrays& data);

/// Writes the number of solves and whether the results were extrapolated, if there was a target
/// accuracy.
void markExtrapolation(const Refinement& refinement, const Table& table);

/// Writes the mean velocity and mean pressure gradient of a periodic cell, with one tuple per
/// frame.
void writeCellMeans(const Vectors& velocities, const Vectors& gradients, const Units& units,
                    const Arrays& data);

}  // namespace stokeslet
