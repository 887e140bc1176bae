#include "vtkStokesSolve.h"

#include <vtkObjectFactory.h>

#include "stokeslet/flow/solve.h"
#include "translate/solution.h"

vtkStandardNewMacro(vtkStokesSolve);

vtkStokesSolve::vtkStokesSolve() { SetPorts(1, {"vtkPolyData", "vtkTable"}); }

void vtkStokesSolve::Execute(stokeslet::Request& request) {
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  inputs.readSurfaceVelocities(request);
  writeSolution(
      GetCoreSolver().solve(inputs.bodies, GetFluid(), GetSolveOptions(), request.progress), inputs,
      request);
}
