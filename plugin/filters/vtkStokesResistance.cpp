#include "vtkStokesResistance.h"

#include <vtkObjectFactory.h>

#include "frontend/runs.h"
#include "translate/bodies.h"

vtkStandardNewMacro(vtkStokesResistance);

vtkStokesResistance::vtkStokesResistance() { SetPorts(1, {"vtkTable", "vtkTable"}); }

void vtkStokesResistance::Execute(stokeslet::Request& request) {
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  runResistance(GetCoreSolver(), inputs, GetSettings(request), {Temperature, BoltzmannConstant},
                request, request.table(0), request.table(1));
}
