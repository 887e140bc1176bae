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
  const stokeslet::Fluid fluid = GetFluid(request, inputs);
  stokeslet::Adapted<stokeslet::Solution> adapted;
  if (HasGoal()) {
    adapted = solveToAccuracy(inputs.bodies, GetGoal(), fluid, options, request.progress);
  } else {
    adapted.result = GetCoreSolver().solve(inputs.bodies, fluid, options, request.progress);
  }
  if (request.ranks.rank() > 0) return;
  if (HasGoal()) inputs.follow(adapted.refinement);
  adapted.refinement.start.reset();
  writePortTable(adapted.result, request.output<vtkTable>(2));
  writeSolution(std::move(adapted.result), inputs, request);
  if (HasGoal()) markExtrapolation(adapted.refinement, request.output<vtkTable>(1));
}
