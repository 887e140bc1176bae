#include "translate/file_cells.h"

#include <vtkCellData.h>

#include "frontend/file_arrays.h"
#include "translate/arrays.h"

namespace stokeslet {
namespace {

template <class Output>
void writeFileCells(const MeshFile& file, Output& output) {
  output.SetPoints(
      toPoints(tabulate(file.points, [](const auto& point) { return Vec3(point.data()); })));
  output.AllocateEstimate(count(file.cellTypes), 3);
  const std::vector<vtkIdType> points(file.cellPoints.begin(), file.cellPoints.end());
  for (int i = 0; i < count(file.cellTypes); ++i) {
    output.InsertNextCell(file.cellTypes[i],
                          static_cast<int>(file.cellStarts[i + 1] - file.cellStarts[i]),
                          &points[file.cellStarts[i]]);
  }
}

}  // namespace

void writeMeshFile(const MeshFile& file, vtkPolyData& output) {
  writeFileCells(file, output);
  // Polydata numbers its cells by type, not in the order of insertion.
  output.DeleteCells();
}

void writeMeshFile(const MeshFile& file, vtkUnstructuredGrid& output) {
  writeFileCells(file, output);
  writeFileArrays(file, arraysOf(output));
}

}  // namespace stokeslet
