#include "translate/lagrange.h"

#include <vtkCellData.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderTriangle.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include "base/cell_points.h"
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

std::optional<LagrangeCell> LagrangeReader::read(vtkCell& cell) {
  if (cell.GetCellType() == VTK_QUADRATIC_POLYGON || cornersOf(cell) < 3 || cornersOf(cell) > 4)
    return std::nullopt;
  auto* quadrilateral = vtkHigherOrderQuadrilateral::SafeDownCast(&cell);
  const int points = static_cast<int>(cell.GetNumberOfPoints());
  const auto [entry, isNew] = known_.try_emplace(
      {cell.GetCellType(), points, quadrilateral != nullptr ? quadrilateral->GetOrder(0) : 0});
  LagrangeCell& kind = entry->second;
  if (isNew) {
    kind.form = {cornersOf(cell), orderOf(cell)};
    kind.weights = weightsOnLattice(cell, kind.form);
    const bool isLattice = points == kind.form.size() &&
                           (kind.weights.colwise().maxCoeff().array() - 1).abs().maxCoeff() < 1e-9;
    for (int k = 0; k < points; ++k) {
      Index own = k;
      if (isLattice) kind.weights.col(k).maxCoeff(&own);
      kind.points.push_back(static_cast<int>(own));
    }
    if (isLattice) kind.weights.resize(0, 0);
  }
  LagrangeCell found = kind;
  for (int& point : found.points) point = static_cast<int>(cell.GetPointId(point));
  return found;
}

Vectors finestPlacesOf(vtkCell& cell) {
  const Eigen::MatrixXd weights = weightsOnLattice(cell, {cornersOf(cell), kHighestOrder});
  Vectors places = Vectors::Zero(3, weights.cols());
  for (Index k = 0; k < weights.rows(); ++k)
    places += Vec3(cell.GetPoints()->GetPoint(k)) * weights.row(k);
  return places;
}

std::vector<int> vtkOrderOf(CellForm form) {
  std::vector<int> order;
  const std::array<int, 3> degrees{form.degree, form.degree, 0};
  for (int j = 0; j <= form.degree; ++j) {
    for (int i = 0; i < form.rowLength(j); ++i) {
      const std::array<vtkIdType, 3> weights{i, j, form.degree - i - j};
      order.push_back(
          form.isTriangle()
              ? static_cast<int>(vtkHigherOrderTriangle::Index(weights.data(), form.degree))
              : vtkHigherOrderQuadrilateral::PointIndexFromIJK(i, j, degrees.data()));
    }
  }
  return order;
}

void writeLagrangeCells(const CurvedCells& cells, vtkPolyData& surface, vtkUnstructuredGrid& grid) {
  grid.SetPoints(surface.GetPoints());
  grid.GetPointData()->ShallowCopy(surface.GetPointData());
  grid.GetFieldData()->ShallowCopy(surface.GetFieldData());
  grid.AllocateExact(cells.size(), surface.GetNumberOfPoints());
  grid.GetCellData()->CopyFieldOff(kLatticeArray);
  grid.GetCellData()->CopyGlobalIdsOn();
  grid.GetCellData()->CopyAllocate(surface.GetCellData(), cells.size());
  for (int c = 0; c < cells.size(); ++c) {
    const CellForm form = cells[c].lattice;
    std::vector<vtkIdType> points(form.size());
    vtkIdType next = cells.firstPoint(c);
    for (const int place : vtkOrderOf(form)) points[place] = next++;
    grid.InsertNextCell(form.isTriangle() ? VTK_LAGRANGE_TRIANGLE : VTK_LAGRANGE_QUADRILATERAL,
                        form.size(), points.data());
    // The cell data comes from a lattice triangle near the cell's middle.
    grid.GetCellData()->CopyData(
        surface.GetCellData(),
        cells.firstTriangle(c) + (form.triangleCount() + form.degree) / 2 % form.triangleCount(),
        c);
  }
}

}  // namespace stokeslet
