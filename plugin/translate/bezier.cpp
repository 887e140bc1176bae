#include "translate/bezier.h"

#include <vtkCellData.h>
#include <vtkGenericCell.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include "frontend/triangulation.h"
#include "translate/arrays.h"

namespace stokeslet {
namespace {

bool isBezier(int type) { return type >= VTK_BEZIER_TRIANGLE && type <= VTK_BEZIER_WEDGE; }

void copyAsLagrangeCells(vtkUnstructuredGrid& from, vtkUnstructuredGrid& to) {
  to.AllocateEstimate(from.GetNumberOfCells(), 6);
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < from.GetNumberOfCells(); ++cell) {
    const int type = from.GetCellType(cell);
    type == VTK_POLYHEDRON ? from.GetFaceStream(cell, ids) : from.GetCellPoints(cell, ids);
    to.InsertNextCell(isBezier(type) ? type - VTK_BEZIER_TRIANGLE + VTK_LAGRANGE_TRIANGLE : type,
                      ids);
  }
}

}  // namespace

vtkSmartPointer<vtkDataSet> withBezierCellsEvaluated(vtkDataSet* data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  std::vector<vtkIdType> cells;
  for (vtkIdType cell = 0; grid != nullptr && cell < grid->GetNumberOfCells(); ++cell) {
    if (isBezier(grid->GetCellType(cell))) cells.push_back(cell);
  }
  if (cells.empty()) return data;
  const auto copy = vtkSmartPointer<vtkUnstructuredGrid>::New();
  copy->GetCellData()->ShallowCopy(grid->GetCellData());
  copy->GetFieldData()->ShallowCopy(grid->GetFieldData());
  copy->GetPointData()->DeepCopy(grid->GetPointData());
  const Vectors controls = pointsOf(*grid);
  Vectors points = controls;
  std::vector<bool> done(points.cols());
  const vtkNew<vtkGenericCell> shape;
  const vtkNew<vtkIdList> own;
  for (const vtkIdType cell : cells) {
    grid->GetCellPoints(cell, own);
    const std::vector<vtkIdType> ids(own->begin(), own->end());
    for (const vtkIdType point : ids) requirePointOfMesh(point, cell, points.cols());
    grid->GetCell(cell, shape);
    Eigen::VectorXd weights(count(ids));
    for (std::size_t k = 0; k < ids.size(); ++k) {
      if (done[ids[k]]) continue;
      done[ids[k]] = true;
      shape->InterpolateFunctions(shape->GetParametricCoords() + 3 * k, weights.data());
      if (weights[static_cast<Index>(k)] > 1 - 1e-12) continue;
      points.col(ids[k]) = controls(kAll, ids) * weights;
      for (int a = 0; a < grid->GetPointData()->GetNumberOfArrays(); ++a) {
        vtkDataArray* values = grid->GetPointData()->GetArray(a);
        if (values == nullptr || !holdsReals(*values)) continue;
        copy->GetPointData()->GetArray(a)->InterpolateTuple(ids[k], own, values, weights.data());
      }
    }
  }
  copy->SetPoints(toPoints(points));
  copyAsLagrangeCells(*grid, *copy);
  return copy;
}

}  // namespace stokeslet
