#include "translate/lagrange.h"

#include <vtkCellData.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <map>

#include "base/cell_points.h"
#include "frontend/cell_kinds.h"
#include "frontend/stored_cells.h"

namespace stokeslet {
namespace {

// The VTK cell's shape functions, with one row per cell point and one column per lattice point.
Eigen::MatrixXd weightsOnLattice(vtkCell& cell, CellForm form) {
  const Places& places = CellPoints::lattice(form).places();
  Eigen::MatrixXd weights(cell.GetNumberOfPoints(), places.cols());
  for (Index i = 0; i < places.cols(); ++i) {
    Vec3 parameters = Vec3::Zero();
    parameters.head<2>() = (places.col(i) - form.outline().col(0)) / 2;
    cell.InterpolateFunctions(parameters.data(), &weights(0, i));
  }
  return weights;
}

int cornersOf(vtkCell& cell) { return cell.GetNumberOfEdges(); }

// The lowest order that contains all the cell's shape functions, up to `kHighestOrder`.
int orderOf(vtkCell& cell) {
  if (auto* quadrilateral = vtkHigherOrderQuadrilateral::SafeDownCast(&cell))
    return std::min(std::max(quadrilateral->GetOrder(0), quadrilateral->GetOrder(1)),
                    kHighestOrder);
  CellForm form{cornersOf(cell), 1};
  while (form.size() < cell.GetNumberOfPoints() && form.degree < kHighestOrder) ++form.degree;
  return form.degree;
}

}  // namespace

LagrangeCell curvedElementOf(vtkCell& cell) {
  if (cell.GetCellType() == VTK_QUADRATIC_POLYGON || cornersOf(cell) < 3 || cornersOf(cell) > 4)
    return {};
  LagrangeCell element{{cornersOf(cell), orderOf(cell)},
                       {cell.GetPointIds()->begin(), cell.GetPointIds()->end()}};
  element.weights = weightsOnLattice(cell, element.form);
  return element;
}

Vectors finestPlacesOf(vtkCell& cell) {
  const Eigen::MatrixXd weights = weightsOnLattice(cell, {cornersOf(cell), kHighestOrder});
  Vectors places = Vectors::Zero(3, weights.cols());
  for (Index k = 0; k < weights.rows(); ++k)
    places += Vec3(cell.GetPoints()->GetPoint(k)) * weights.row(k);
  return places;
}

void writeLagrangeCells(const CurvedCells& cells, vtkPolyData& surface, vtkUnstructuredGrid& grid) {
  grid.SetPoints(surface.GetPoints());
  grid.GetPointData()->ShallowCopy(surface.GetPointData());
  grid.GetFieldData()->ShallowCopy(surface.GetFieldData());
  grid.AllocateExact(cells.size(), surface.GetNumberOfPoints());
  grid.GetCellData()->CopyFieldOff(kLatticeArray);
  grid.GetCellData()->CopyGlobalIdsOn();
  grid.GetCellData()->CopyAllocate(surface.GetCellData(), cells.size());
  std::map<int, std::vector<int>> orders;  // for each form, VTK's index of each lattice point
  for (int c = 0; c < cells.size(); ++c) {
    const CellForm form = cells[c].lattice;
    const int type = form.isTriangle() ? VTK_LAGRANGE_TRIANGLE : VTK_LAGRANGE_QUADRILATERAL;
    std::vector<int>& order = orders[form.number()];
    if (order.empty()) order = kindOfCell(type, form.size()).value().faces[0].curved.points;
    std::vector<vtkIdType> points(form.size());
    vtkIdType next = cells.firstPoint(c);
    for (const int place : order) points[place] = next++;
    grid.InsertNextCell(type, form.size(), points.data());
    // The cell data comes from a lattice triangle near the cell's middle.
    grid.GetCellData()->CopyData(
        surface.GetCellData(),
        cells.firstTriangle(c) + (form.triangleCount() + form.degree) / 2 % form.triangleCount(),
        c);
  }
}

}  // namespace stokeslet
