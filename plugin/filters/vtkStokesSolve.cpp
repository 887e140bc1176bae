#include "vtkStokesSolve.h"

#include <vtkObjectFactory.h>

#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/solve/solve.h"
#include "translate/ports.h"
#include "translate/solution.h"

vtkStandardNewMacro(vtkStokesSolve);

vtkStokesSolve::vtkStokesSolve() { SetPorts(1, {kSurface, "vtkTable", "vtkTable"}); }

void vtkStokesSolve::Execute(stokeslet::Request& request) {
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  inputs.readSurfaceVelocities(request);
  stokeslet::SolveOptions options = GetSolveOptions(request);
  // Only the first rank's outputs are kept.
  options.surfaceOnAllRanks = false;
  if (!HasGoal()) {
    const stokeslet::Solution solution =
        GetCoreSolver().solve(inputs.bodies, GetFluid(request, inputs), options, request.progress);
    if (request.ranks.rank() > 0) return;
    writeSolution(solution, inputs, request);
    return writePortTable(solution, request.output<vtkTable>(2));
  }
  const auto adapted = solveToAccuracy(inputs.bodies, GetGoal(), GetFluid(request, inputs), options,
                                       request.progress);
  if (request.ranks.rank() > 0) return;
  inputs.follow(adapted.refinement);
  writeSolution(adapted.result, inputs, request);
  writePortTable(adapted.result, request.output<vtkTable>(2));
  markExtrapolation(adapted.refinement, request.output<vtkTable>(1));
}
