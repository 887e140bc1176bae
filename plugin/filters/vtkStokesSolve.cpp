#include "vtkStokesSolve.h"

#include <vtkObjectFactory.h>

#include "stokeslet/transfer/runs.h"
#include "translate/solution.h"

vtkStandardNewMacro(vtkStokesSolve);

vtkStokesSolve::vtkStokesSolve() { SetPorts(1, {kSurface, "vtkTable", "vtkTable"}); }

void vtkStokesSolve::Execute(stokeslet::Request& request) {
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  inputs.readSurfaceVelocities(request);
  stokeslet::SolverSettings settings = GetSettings(request);
  // Only the first rank's outputs are kept.
  settings.options.surfaceOnAllRanks = false;
  stokeslet::Adapted<stokeslet::Solution> adapted =
      runSolve(GetCoreSolver(), inputs, settings, request, request.table(1), request.table(2));
  if (request.ranks.rank() > 0) return;
  inputs.follow(adapted.refinement);
  adapted.refinement.start.reset();
  writeSurface(std::move(adapted.result), inputs, *request.outputs[0]);
}
