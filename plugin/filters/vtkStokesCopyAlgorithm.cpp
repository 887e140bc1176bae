#include "vtkStokesCopyAlgorithm.h"

#include <vtkInformationVector.h>
#include <vtkPolyData.h>

// Any input but polydata gives an unstructured grid, because polydata cannot hold curved VTK cells.
int vtkStokesCopyAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                              vtkInformationVector** inputs,
                                              vtkInformationVector* outputs) {
  return static_cast<int>(SetOutputDataObject(
      vtkPolyData::GetData(inputs[0]) != nullptr ? VTK_POLY_DATA : VTK_UNSTRUCTURED_GRID,
      outputs->GetInformationObject(0), true));
}
