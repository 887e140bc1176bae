#include "vtkStokesForward.h"

#include <vtkObjectFactory.h>

#include "stokeslet/solve/solve.h"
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
  writeSolution(GetCoreSolver().forward(inputs.bodies, GetFluid(request, inputs),
                                        GetSolveOptions(request), meaning, request.progress),
                inputs, request);
}
