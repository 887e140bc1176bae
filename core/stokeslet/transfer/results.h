// A solution as the arrays and columns that users get.
#pragma once

#include "stokeslet/adapt/refinement.h"
#include "stokeslet/transfer/inputs.h"

namespace stokeslet {

/// A row a body.
void writeLoads(const Solution& solution, const Arrays& rows);

/// The error bars, and which geometry was taken. They come last, after the columns that scripts may
/// know by their places.
void writeErrorParts(const ErrorEstimate& error, const std::vector<double>& creaseAngles,
                     const Arrays& rows);

/// The `PowerError` of each row, from the errors of its loads and motion.
void writePowerErrors(const Solution& solution, const ErrorEstimate& error, const Arrays& rows);
/// The viscosity that was used, in each row and in the field data.
void writeViscosity(double viscosity, const Table& table);

/// Also passes on the warnings.
void writeBodyTable(const Solution& solution, const Inputs& inputs, Job& job, const Table& table,
                    const Refinement& refinement = {});

/// Starts a table with a row a body, puts how the solve went in its field data, and notes repairs.
void startBodyTable(const CombinedSurface& combined, const Inputs& inputs,
                    const SolverReport& report, const ErrorEstimate& error, Job& job,
                    const Table& table);

/// The last two of those alone.
void describeSolve(const CombinedSurface& combined, const Inputs& inputs,
                   const SolverReport& report, Job& job, const Arrays& data);

/// If there was a target.
void markExtrapolation(const Refinement& refinement, const Table& table);

/// The means of a periodic cell, with a tuple for each frame.
void writeCellMeans(const Vectors& velocities, const Vectors& gradients, const Units& units,
                    const Arrays& data);

}  // namespace stokeslet
