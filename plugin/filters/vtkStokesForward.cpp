#include "vtkStokesForward.h"

#include <vtkObjectFactory.h>

#include "frontend/runs.h"
#include "translate/solution.h"

vtkStandardNewMacro(vtkStokesForward);

vtkStokesForward::vtkStokesForward() { SetPorts(1, {kSurface, "vtkTable"}); }

void vtkStokesForward::Execute(stokeslet::Request& request) {
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  for (std::size_t i = 0; i < inputs.bodies.size(); ++i) {
    inputs.bodies[i].forceDensity =
        inputs.sources[i].vectorsAtPoints(GetChosenArray(1), "ForceDensity");
  }
  const auto meaning = toEnum(Meaning, stokeslet::ForceMeaning::TractionOnBody, "Meaning");
  const stokeslet::SolverSettings settings = GetSettings(request);
  inputs.checkUse(settings.ofBodies, request);
  stokeslet::Solution solution =
      GetCoreSolver().forward(inputs.bodies, fluidOf(settings, inputs, request), settings.options,
                              meaning, request.progress);
  writeBodyTable(solution, inputs, request, request.table(1));
  writeSurface(std::move(solution), inputs, settings.options.method, *request.outputs[0]);
}
