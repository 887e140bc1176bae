#include "translate/bezier.h"

#include <vtkGenericCell.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include "translate/arrays.h"

namespace stokeslet {

vtkSmartPointer<vtkDataSet> withBezierCellsEvaluated(vtkDataSet* data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  std::vector<vtkIdType> cells;
  for (vtkIdType cell = 0; grid != nullptr && cell < grid->GetNumberOfCells(); ++cell) {
    const int type = grid->GetCellType(cell);
    if (type >= VTK_BEZIER_TRIANGLE && type <= VTK_BEZIER_WEDGE) cells.push_back(cell);
  }
  if (cells.empty()) return data;
  const auto copy = vtkSmartPointer<vtkUnstructuredGrid>::New();
  copy->ShallowCopy(grid);
  copy->GetPointData()->DeepCopy(grid->GetPointData());
  const Vectors controls = pointsOf(*grid);
  Vectors points = controls;
  std::vector<bool> done(points.cols());
  const vtkNew<vtkGenericCell> shape;
  for (const vtkIdType cell : cells) {
    grid->GetCell(cell, shape);
    const std::vector<vtkIdType> ids(shape->GetPointIds()->begin(), shape->GetPointIds()->end());
    Eigen::VectorXd weights(count(ids));
    for (std::size_t k = 0; k < ids.size(); ++k) {
      if (done[ids[k]]) continue;
      done[ids[k]] = true;
      shape->InterpolateFunctions(shape->GetParametricCoords() + 3 * k, weights.data());
      if (weights[static_cast<Index>(k)] > 1 - 1e-12) continue;
      points.col(ids[k]) = controls(Eigen::all, ids) * weights;
      for (int a = 0; a < grid->GetPointData()->GetNumberOfArrays(); ++a) {
        vtkDataArray* values = grid->GetPointData()->GetArray(a);
        if (values == nullptr || !holdsReals(*values)) continue;
        copy->GetPointData()->GetArray(a)->InterpolateTuple(ids[k], shape->GetPointIds(), values,
                                                            weights.data());
      }
    }
  }
  copy->SetPoints(toPoints(points));
  const vtkNew<vtkUnsignedCharArray> types;
  types->DeepCopy(grid->GetCellTypesArray());
  for (const vtkIdType cell : cells)
    types->SetValue(cell, types->GetValue(cell) - VTK_BEZIER_TRIANGLE + VTK_LAGRANGE_TRIANGLE);
  copy->SetCells(types, grid->GetCells(), grid->GetFaceLocations(), grid->GetFaces());
  return copy;
}

}  // namespace stokeslet
