#include "vtkStokesPermeability.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>

#include "stokeslet/adapt/adaptive.h"
#include "translate/cell.h"
#include "translate/solution.h"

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
  const std::optional<stokeslet::PeriodicCell> cell = GetFluid(request, inputs).cell;
  if (!cell)
    throw stokeslet::InputError("A permeability is that of a periodic cell. Switch on Periodic.");
  stokeslet::Adapted<stokeslet::Permeability> adapted;
  if (HasGoal()) {
    adapted = permeabilityToAccuracy(inputs.bodies, GetGoal(), *cell, GetSolveOptions(request),
                                     request.progress);
    inputs.repairsBeforeRefining = adapted.refinement.start->repairs;
  } else {
    adapted.result =
        computePermeability(inputs.bodies, *cell, GetSolveOptions(request), request.progress);
  }
  const stokeslet::Permeability& found = adapted.result;

  auto& table = request.output<vtkTable>(0);
  vtkFieldData* row = table.GetRowData();
  stokeslet::addArray(row, "Permeability", found.tensor.reshaped());
  stokeslet::addNumber(row, "Porosity", found.porosity);
  if (!found.error.empty()) {
    stokeslet::addNumber(row, "ErrorEstimate", found.error.ofBody.maxCoeff());
    stokeslet::addNumber(row, "GeometryError", found.error.ofGeometry.maxCoeff());
  }
  stokeslet::addArray(row, "CellOrigin", cell->origin);
  stokeslet::addArray(row, "CellLengths", cell->lengths);
  if (HasGoal()) markExtrapolation(adapted.refinement, table);
  describeSolve(*found.origin, inputs, found.report, request, table.GetFieldData());
  stokeslet::addNumber(table.GetFieldData(), "Asymmetry", found.asymmetry);
  writeOutline(*cell, request.output<vtkPolyData>(1));
  request.warn(found.warnings);
}
