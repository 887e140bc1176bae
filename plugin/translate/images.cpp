#include "translate/images.h"

#include <vtkCell.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

bool anyMarked(vtkUnsignedCharArray* marks, unsigned mark) {
  return marks != nullptr &&
         std::any_of(marks->GetPointer(0), marks->GetPointer(0) + marks->GetNumberOfValues(),
                     [&](unsigned char value) { return (value & mark) != 0; });
}

bool holdsLabels(vtkDataArray* array) {
  if (array == nullptr || array->GetNumberOfComponents() != 1) return false;
  if (array->GetName() != nullptr && std::string(array->GetName()).rfind("vtk", 0) == 0)
    return false;
  bool varies = false;
  for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i) {
    const double value = array->GetComponent(i, 0);
    if (value != std::floor(value)) return false;
    varies = varies || value != array->GetComponent(0, 0);
  }
  return varies;
}

}  // namespace

void checkImage(const Block& block, Request& request) {
  vtkDataSet& data = *block.data;
  if (!block.isImage || data.GetNumberOfCells() == 0 ||
      anyMarked(data.GetCellGhostArray(),
                vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL) ||
      anyMarked(data.GetPointGhostArray(), vtkDataSetAttributes::HIDDENPOINT))
    return;
  constexpr const char* kRemedy =
      "Apply Contour, or Threshold, to take a shape from it. If you mean its outline, apply "
      "Extract Surface.";
  for (vtkFieldData* arrays : std::vector<vtkFieldData*>{data.GetPointData(), data.GetCellData()}) {
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i) {
      if (!holdsLabels(arrays->GetArray(i))) continue;
      const char* name = arrays->GetArrayName(i);
      throw InputError(message("The input is an image with labels in its array '",
                               name != nullptr ? name : "", "', not a surface. ", kRemedy));
    }
  }
  if (data.GetCell(0)->GetCellDimension() == 3)
    request.warnings.push_back(message("The input is an image, so its box was taken. ", kRemedy));
}

}  // namespace stokeslet
