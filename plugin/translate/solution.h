#pragma once

#include <vtkTable.h>

#include "translate/bodies.h"

namespace stokeslet {

/// To polydata, or as Lagrange cells to an unstructured grid.
void writeSurface(Solution solution, const BodyInputs& inputs, vtkDataObject& output);
/// A row a body.
void writeLoads(const Solution& solution, vtkFieldData* rows);

/// The error bars, and which geometry was taken. They come last, after the columns that scripts may
/// know by their places.
void writeErrorParts(const ErrorEstimate& error, const std::vector<double>& creaseAngles,
                     vtkFieldData* rows);

/// Fills the solved surface (port 0) and the table of bodies (port 1), and passes on the warnings.
void writeSolution(Solution solution, const BodyInputs& inputs, Request& request);

/// Starts a table with a row a body, puts how the solve went in its field data, and notes repairs.
void startBodyTable(const CombinedSurface& combined, const BodyInputs& inputs,
                    const SolverReport& report, const ErrorEstimate& error, Request& request,
                    vtkTable& table);

/// The last two of those alone.
void describeSolve(const CombinedSurface& combined, const BodyInputs& inputs,
                   const SolverReport& report, Request& request, vtkFieldData* data);

void markExtrapolation(const Refinement& refinement, vtkTable& table);

/// The means of a periodic cell, with a tuple for each frame.
void writeCellMeans(const Vectors& velocities, const Vectors& gradients, const Units& units,
                    vtkFieldData* data);

}  // namespace stokeslet
