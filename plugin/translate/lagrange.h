#pragma once

#include <map>
#include <optional>

#include "stokeslet/mesh/combine.h"

class vtkCell;
class vtkPolyData;
class vtkUnstructuredGrid;

// Between VTK's cells of higher order and the core's.
namespace stokeslet {

/// Remembers how each kind of cell numbers its points.
class LagrangeReader {
 public:
  /// Without its triangles. Nothing if the cell is neither a triangle nor a quadrilateral.
  std::optional<LagrangeCell> read(vtkCell& cell);

 private:
  std::map<std::array<int, 3>, LagrangeCell> known_;  // with its points numbered from 0
};

/// A cell's places on the lattice of kHighestOrder.
Vectors finestPlacesOf(vtkCell& cell);

/// For each point of a lattice, its number in VTK's Lagrange cell.
std::vector<int> vtkOrderOf(CellForm form);

/// Makes Lagrange cells of polydata that has their triangles, with its arrays.
void writeLagrangeCells(const CurvedCells& cells, vtkPolyData& surface, vtkUnstructuredGrid& grid);

}  // namespace stokeslet
