#include "frontend/stored_cells.h"

#include <algorithm>
#include <numeric>

#include "base/cell_points.h"
#include "frontend/ports.h"

namespace stokeslet {
namespace {

[[noreturn]] void refuseCells() {
  throw InputError(
      "The curved cells were changed after the solve, so they no longer define that flow. Connect "
      "the solve itself, or the file that it was saved to.");
}

// Each cell's `firstTriangle` is the index of a triangle of the source.
std::vector<LagrangeCell> cellsOfLattices(const Source& source) {
  const Eigen::MatrixXi tags =
      readWholeNumbers(source.arrays(), kLatticeArray, 4)(kAll, source.cellOfTriangle);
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

void storeCells(const Surface& solved, const DataArrays& surface) {
  const CurvedCells& cells = *solved.curved();
  const std::vector<int>& cellOfTriangle = cells.cellOfTriangle();
  const auto tagsOfTriangles = [&] {
    std::vector<int> tags;
    tags.reserve(4 * cellOfTriangle.size());
    for (int t = 0; t < count(cellOfTriangle); ++t) {
      const int c = cellOfTriangle[t];
      tags.insert(tags.end(), {c, cells[c].lattice.corners, cells[c].lattice.degree,
                               t - cells.firstTriangle(c)});
    }
    return tags;
  };
  const auto onTriangles = [&](int CurvedCell::*member) {
    std::vector<int> values(cellOfTriangle.size());
    for (int t = 0; t < count(values); ++t) values[t] = cells[cellOfTriangle[t]].*member;
    return values;
  };
  addIntegers(surface.cells, kLatticeArray, tagsOfTriangles(), 4);
  addIntegers(surface.cells, "Degree", onTriangles(&CurvedCell::degree));
  addArray(surface.cells, "ShapeSlack",
           tabulate(cellOfTriangle, [&](int c) { return cells[c].slack; }));
  if (solved.periods()) addIntegers(surface.cells, "LowFaces", onTriangles(&CurvedCell::lowFaces));
}

LoadedCells::LoadedCells(const Source& source, const Space& space) {
  const DataArrays data = source.arrays();
  const std::vector<LagrangeCell> found =
      source.cells.empty() ? cellsOfLattices(source) : source.cells;
  const Eigen::MatrixXi degrees = readWholeNumbers(data, "Degree");
  const Eigen::MatrixXi bodyIds = readWholeNumbers(data, "BodyId");
  const Eigen::MatrixXi shellIds = readWholeNumbers(data, "ShellId");
  const Eigen::MatrixXd slacks = readStored(data.cells, "ShapeSlack", 1, data.cellCount);
  const Eigen::MatrixXi lowFaces =
      space.periods ? readWholeNumbers(data, "LowFaces") : Eigen::MatrixXi(0 * degrees);
  std::vector<CurvedCell> cells;
  std::vector<int> bodies;
  std::vector<int> shells;
  std::vector<int> cellOfTriangle;
  for (const LagrangeCell& cell : found) {
    if (cell.weights.size() > 0) refuseCells();
    const int own = source.cellOfTriangle[cell.firstTriangle];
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
