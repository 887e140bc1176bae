#include "vtkStokesHistory.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "translate/request.h"

vtkStandardNewMacro(vtkStokesHistory);

vtkStokesHistory::vtkStokesHistory() { SetPorts(1, {"vtkTable"}); }

void vtkStokesHistory::Execute(stokeslet::Request& request) {
  if (request.ranks.rank() > 0) return;
  auto* table = vtkTable::SafeDownCast(request.input());
  vtkDataArray* ids = table != nullptr ? table->GetRowData()->GetArray("BodyId") : nullptr;
  if (ids == nullptr || table->GetColumnByName("Time") == nullptr)
    throw stokeslet::InputError(
        "The input is no history. Connect the table of a Stokes Trajectory.");
  auto& output = request.output<vtkTable>();
  output.GetRowData()->CopyAllocate(table->GetRowData());
  vtkIdType rows = 0;
  for (vtkIdType row = 0; row < table->GetNumberOfRows(); ++row) {
    if (ids->GetTuple1(row) == BodyId)
      output.GetRowData()->CopyData(table->GetRowData(), row, rows++);
  }
  if (rows == 0) {
    throw stokeslet::InputError(stokeslet::message(
        "There is no body ", BodyId, ". Set BodyId from 0 to ", ids->GetRange()[1], "."));
  }
  output.GetFieldData()->ShallowCopy(table->GetFieldData());
}
