// Conversions between VTK's higher-order cells and the core's.
#pragma once

#include "geometry/mesh/combine.h"

class vtkCell;
class vtkPolyData;
class vtkUnstructuredGrid;

namespace stokeslet {

/// Converts a curved VTK cell by its own shape functions. The result's triangle range is not set,
/// and it has no points if the cell is neither a triangle nor a quadrilateral.
LagrangeCell curvedElementOf(vtkCell& cell);

/// The positions of a VTK cell at the lattice points of order `kHighestOrder`.
Vectors finestPlacesOf(vtkCell& cell);

/// Converts polydata that holds the curved cells' lattice triangles to a grid of Lagrange cells
/// with the same arrays.
void writeLagrangeCells(const CurvedCells& cells, vtkPolyData& surface, vtkUnstructuredGrid& grid);

}  // namespace stokeslet
