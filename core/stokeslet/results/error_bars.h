#pragma once

#include "stokeslet/results/defects.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Solves roughly for the flow that each of a solution's defects drives. Its loads and motions are
/// the errors, with every body's share in them. The solver and the constraints are the solution's.
ErrorEstimate estimateErrorBars(const Solution& solution, const Defects& defects,
                                const LayerSolver& solver, const Constraints& constraints,
                                const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
