#include "vtkStokesPermeability.h"

#include <vtkObjectFactory.h>

#include "frontend/runs.h"
#include "translate/bodies.h"
#include "translate/cell.h"

vtkStandardNewMacro(vtkStokesPermeability);

vtkStokesPermeability::vtkStokesPermeability() {
  SetPorts(1, {"vtkTable", "vtkPolyData"});
  SetPeriodic(true);
}

void vtkStokesPermeability::Execute(stokeslet::Request& request) {
  double cells = 0;
  for (vtkDataObject* input : request.inputs[0])
    cells += static_cast<double>(input->GetNumberOfElements(vtkDataObject::CELL));
  if (request.ranks.each(cells).sum() == 0) stokeslet::requireSolids({});
  stokeslet::BodyInputs inputs(request, GetBodySettings());
  writeOutline(runPermeability(inputs, GetSettings(request), request, request.table(0)),
               request.output<vtkPolyData>(1));
}
