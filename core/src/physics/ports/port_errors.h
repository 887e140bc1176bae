// The a posteriori error estimate for the flow rates, pressures and conductances of a channel's
// ports.
#pragma once

#include "physics/ports/port_solver.h"
#include "scene/scene_flow.h"

namespace stokeslet {

/// Sets the error estimates of the ports and their channels, and adds each element's share of them.
///
/// By the reciprocal theorem, the residual of one flow changes the pressure drop of a through flow
/// by the residual's work against that through flow's density. So no further solve is needed. `own`
/// holds the solution's residuals, or is null if the solution is only a sum of through flows.
void addPortErrors(const SceneFlow& flow, const Residuals* own, const PortSolver& solver,
                   Solution& solution, const Progress& progress);

}  // namespace stokeslet
