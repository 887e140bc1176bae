#include "vtkStokesCell.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include "translate/cell.h"
#include "translate/request.h"
#include "translate/stored_flow.h"

vtkStandardNewMacro(vtkStokesCell);

vtkStokesCell::vtkStokesCell() { SetPorts(1, {"vtkPolyData"}); }

void vtkStokesCell::Execute(stokeslet::Request& request) {
  request.replicated = true;
  const auto solved = onlySolvedBlock(request.input(), request.ranks);
  if (const auto periods = stokeslet::loadPeriods(solved->GetFieldData()))
    writeOutline(*periods, request.output<vtkPolyData>());
}
