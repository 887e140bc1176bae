#pragma once

#include <memory>

#include "stokeslet/mesh/surface.h"
#include "translate/triangles.h"

class vtkUnstructuredGrid;

// The curved cells of a solved surface: as Lagrange cells, or as their lattices' triangles.
namespace stokeslet {

/// Adds what tells the cells apart to polydata that has their triangles.
void storeCells(const Surface& solved, vtkPolyData& surface);

/// Makes Lagrange cells of such polydata, with its arrays.
void writeLagrangeCells(const CurvedCells& cells, vtkPolyData& surface, vtkUnstructuredGrid& grid);

struct LoadedCells {
  /// Throws an InputError unless they are whole.
  LoadedCells(const Triangulated& source, const Space& space);

  std::shared_ptr<const Surface> surface;
  std::vector<int> sourcePoint;  ///< for each of its points
};

/// A cell array of whole numbers, in which any that is absurd becomes −2.
Eigen::MatrixXi readWholeNumbers(vtkDataSet& data, const char* name, int components = 1);

}  // namespace stokeslet
