#include "vtkStokesCopyAlgorithm.h"

#include <vtkInformationVector.h>
#include <vtkPolyData.h>

// Only a grid can hold curved cells.
int vtkStokesCopyAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                              vtkInformationVector** inputs,
                                              vtkInformationVector* outputs) {
  return static_cast<int>(SetOutputDataObject(
      vtkPolyData::GetData(inputs[0]) != nullptr ? VTK_POLY_DATA : VTK_UNSTRUCTURED_GRID,
      outputs->GetInformationObject(0), true));
}
