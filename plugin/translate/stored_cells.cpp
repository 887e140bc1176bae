#include "translate/stored_cells.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <numeric>

#include "stokeslet/base/cell_points.h"
#include "stokeslet/base/error.h"
#include "translate/lagrange.h"
#include "translate/ports.h"

namespace stokeslet {
namespace {

// For a triangle: its cell, that cell's corners and order, and its place among that cell's.
constexpr const char* kLatticeArray = "CurvedCell";

[[noreturn]] void refuseCells() {
  throw InputError(
      "The curved cells were changed after the solve, so they no longer define that flow. Connect "
      "the solve itself, or the file that it was saved to.");
}

// Each cell's `firstTriangle` is one of the source's.
std::vector<LagrangeCell> cellsOfLattices(const Triangulated& source) {
  const Eigen::MatrixXi tags =
      readWholeNumbers(*source.data, kLatticeArray, 4)(kAll, source.cellOfTriangle);
  std::vector<int> order(tags.cols());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) {
    return std::pair(tags(0, a), tags(3, a)) < std::pair(tags(0, b), tags(3, b));
  });
  std::vector<LagrangeCell> cells;
  for (int next = 0; next < count(order);) {
    const int first = order[next];
    const CellForm form{tags(1, first), tags(2, first)};
    if (form.corners < 3 || form.corners > 4 || form.degree < 1 || form.degree > kHighestOrder ||
        next + form.triangleCount() > count(order))
      refuseCells();
    cells.push_back({form, std::vector<int>(form.size()), first});
    const Triangles lattice = latticeTriangles(form);
    for (int part = 0; part < lattice.cols(); ++part) {
      const int t = order[next++];
      if (tags(0, t) != tags(0, first) || tags(3, t) != part) refuseCells();
      for (int k = 0; k < 3; ++k)
        cells.back().points[lattice(k, part)] = source.mesh.triangles(k, t);
    }
  }
  return cells;
}

}  // namespace

Eigen::MatrixXi readWholeNumbers(vtkDataSet& data, const char* name, int components) {
  const Eigen::ArrayXXd stored =
      readStored(data.GetCellData(), name, components, data.GetNumberOfCells());
  return (stored.abs() < 1e9).select(stored, -2).cast<int>();
}

void storeCells(const Surface& solved, vtkPolyData& surface) {
  const CurvedCells& cells = *solved.curved();
  std::vector<int> lowFaces;
  std::vector<int> tags;
  std::vector<int> degrees;
  Eigen::RowVectorXd slacks(count(cells.cellOfTriangle()));
  for (int t = 0; t < slacks.size(); ++t) {
    const int c = cells.cellOfTriangle()[t];
    tags.insert(tags.end(),
                {c, cells[c].lattice.corners, cells[c].lattice.degree, t - cells.firstTriangle(c)});
    degrees.push_back(cells[c].degree);
    lowFaces.push_back(cells[c].lowFaces);
    slacks[t] = cells[c].slack;
  }
  addIntegers(surface.GetCellData(), kLatticeArray, tags, 4);
  addIntegers(surface.GetCellData(), "Degree", degrees);
  addArray(surface.GetCellData(), "ShapeSlack", slacks);
  if (solved.periods()) addIntegers(surface.GetCellData(), "LowFaces", lowFaces);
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
    // One near its middle.
    grid.GetCellData()->CopyData(
        surface.GetCellData(),
        cells.firstTriangle(c) + (form.triangleCount() + form.degree) / 2 % form.triangleCount(),
        c);
  }
}

LoadedCells::LoadedCells(const Triangulated& source, const Space& space) {
  vtkDataSet& data = *source.data;
  const std::vector<LagrangeCell> found =
      source.cells.empty() ? cellsOfLattices(source) : source.cells;
  const Eigen::MatrixXi degrees = readWholeNumbers(data, "Degree");
  const Eigen::MatrixXi bodyIds = readWholeNumbers(data, "BodyId");
  const Eigen::MatrixXi shellIds = readWholeNumbers(data, "ShellId");
  const Eigen::MatrixXd slacks =
      readStored(data.GetCellData(), "ShapeSlack", 1, data.GetNumberOfCells());
  const Eigen::MatrixXi lowFaces =
      space.periods ? readWholeNumbers(data, "LowFaces") : Eigen::MatrixXi(0 * degrees);
  std::vector<CurvedCell> cells;
  std::vector<int> bodies;
  std::vector<int> shells;
  std::vector<vtkIdType> cellOfTriangle;
  for (const LagrangeCell& cell : found) {
    if (cell.weights.size() > 0) refuseCells();
    const vtkIdType own = source.cellOfTriangle[cell.firstTriangle];
    cells.push_back({cell.form, degrees(own), slacks(own), std::max(0, lowFaces(own))});
    sourcePoint.insert(sourcePoint.end(), cell.points.begin(), cell.points.end());
    bodies.insert(bodies.end(), cell.form.triangleCount(), bodyIds(own));
    shells.insert(shells.end(), cell.form.triangleCount(), shellIds(own));
    cellOfTriangle.resize(shells.size(), own);
  }
  const auto made =
      std::make_shared<Surface>(source.mesh.points(kAll, sourcePoint), std::move(cells),
                                std::move(bodies), std::move(shells), space);
  openStoredPorts(data, cellOfTriangle, *made);
  surface = made;
}

}  // namespace stokeslet
