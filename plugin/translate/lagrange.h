// Conversions between VTK's higher-order cells and the core's.
#pragma once

#include <map>
#include <optional>

#include "geometry/mesh/combine.h"

class vtkCell;
class vtkPolyData;
class vtkUnstructuredGrid;

namespace stokeslet {

/// Converts VTK cells to `LagrangeCell`s, and caches the point numbering of each cell type.
class LagrangeReader {
 public:
  /// The result's triangle range is not set. Returns nothing if the cell is neither a triangle nor
  /// a quadrilateral.
  std::optional<LagrangeCell> read(vtkCell& cell);

 private:
  std::map<std::array<int, 3>, LagrangeCell> known_;  // with cell-local point indices
};

/// The positions of a VTK cell at the lattice points of order `kHighestOrder`.
Vectors finestPlacesOf(vtkCell& cell);

/// For each point of a lattice, its index in VTK's Lagrange cell.
std::vector<int> vtkOrderOf(CellForm form);

/// Converts polydata that holds the curved cells' lattice triangles to a grid of Lagrange cells
/// with the same arrays.
void writeLagrangeCells(const CurvedCells& cells, vtkPolyData& surface, vtkUnstructuredGrid& grid);

}  // namespace stokeslet
