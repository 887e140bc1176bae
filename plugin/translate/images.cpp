#include "translate/images.h"

#include <vtkCell.h>

#include "frontend/image_input.h"

namespace stokeslet {

void checkImage(const Block& block, Request& request) {
  vtkDataSet& data = *block.data;
  if (!block.isImage || data.GetNumberOfCells() == 0) return;
  const DataArrays arrays = arraysOf(data);
  checkImage(arrays.points, arrays.cells, data.GetCell(0)->GetCellDimension() == 3, request);
}

}  // namespace stokeslet
