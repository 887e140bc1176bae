#pragma once

#include <vtkTable.h>

#include "translate/bodies.h"

namespace stokeslet {

/// Fills the solved surface (port 0) and the table of bodies (port 1), and passes on the warnings.
void writeSolution(const Solution& solution, const BodyInputs& inputs, Request& request);

/// Starts a table with a row a body, and puts how the solve went in its field data.
void startBodyTable(const CombinedSurface& combined, const BodyInputs& inputs,
                    const SolverReport& report, vtkTable& table);

}  // namespace stokeslet
