#include "translate/cell.h"

#include <vtkCellArray.h>
#include <vtkPolyData.h>

#include "translate/arrays.h"

namespace stokeslet {

void writeOutline(const Periods& periods, vtkPolyData& output) {
  Vectors corners(3, 8);
  const vtkNew<vtkCellArray> lines;
  for (int corner = 0; corner < 8; ++corner) {
    corners.col(corner) =
        periods.origin + periods.shiftOf({corner % 2, corner / 2 % 2, corner / 4});
    for (const int step : {1, 2, 4}) {
      if (corner / step % 2 == 0) lines->InsertNextCell({corner, corner + step});
    }
  }
  output.SetPoints(toPoints(corners));
  output.SetLines(lines);
}

}  // namespace stokeslet
