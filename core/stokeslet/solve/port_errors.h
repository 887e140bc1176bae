#pragma once

#include "stokeslet/solve/port_solver.h"
#include "stokeslet/solve/set_up.h"

namespace stokeslet {

/// Sets the errors of the ports and of their channels, and adds the cells' shares in those.
///
/// By the reciprocal theorem, the defect of one flow changes the pressure that a through flow takes
/// by its work against that one's density. So they need no solve. `own` are the solution's defects,
/// or null if it is only a sum of through flows.
void addPortErrors(const Solution& solution, const Defects* own, const PortSolver& solver,
                   const Constraints& constraints, SetUp& setUp, ErrorEstimate& estimate,
                   const Progress& progress);

}  // namespace stokeslet
