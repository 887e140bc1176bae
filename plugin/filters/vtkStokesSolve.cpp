#include "vtkStokesSolve.h"

#include <vtkObjectFactory.h>

#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/solve/solve.h"
#include "translate/solution.h"

vtkStandardNewMacro(vtkStokesSolve);

vtkStokesSolve::vtkStokesSolve() { SetPorts(1, {kSurface, "vtkTable"}); }

void vtkStokesSolve::Execute(stokeslet::Request& request) {
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  inputs.readSurfaceVelocities(request);
  if (!HasGoal()) {
    writeSolution(GetCoreSolver().solve(inputs.bodies, GetFluid(request), GetSolveOptions(request),
                                        request.progress),
                  inputs, request);
    return;
  }
  const auto adapted = solveToAccuracy(inputs.bodies, GetGoal(), GetFluid(request),
                                       GetSolveOptions(request), request.progress);
  inputs.follow(adapted.refinement);
  writeSolution(adapted.result, inputs, request);
  markExtrapolation(adapted.refinement, request.output<vtkTable>(1));
}
