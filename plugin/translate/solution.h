#pragma once

#include <vtkTable.h>

#include "translate/bodies.h"

namespace stokeslet {

/// Fills the solved surface (port 0) and the table of bodies (port 1), and passes on the warnings.
void writeSolution(const Solution& solution, const BodyInputs& inputs, Request& request);

/// Starts a table with a row a body, puts how the solve went in its field data, and notes repairs.
void startBodyTable(const CombinedSurface& combined, const BodyInputs& inputs,
                    const SolverReport& report, const ErrorEstimate& error, Request& request,
                    vtkTable& table);

void markExtrapolation(const Refinement& refinement, vtkTable& table);

}  // namespace stokeslet
