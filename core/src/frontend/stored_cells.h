// Stores and loads the curved elements (cells) of a solved surface. A dataset holds each element
// either as one Lagrange cell or as the flat triangles of its lattice. The lattice is the element's
// grid of geometry nodes, which are equispaced in the reference coordinates.
#pragma once

#include <memory>

#include "frontend/source.h"
#include "geometry/mesh/surface.h"

namespace stokeslet {

/// The name of a cell array with four components per triangle: the index of its curved cell, that
/// cell's corner count and order, and the triangle's index within that cell.
constexpr const char* kLatticeArray = "CurvedCell";

/// Adds the arrays that define the curved cells to a mesh that consists of their lattice triangles.
void storeCells(const Surface& solved, const DataArrays& surface);

/// The curved surface, rebuilt from the arrays that `storeCells` wrote.
struct LoadedCells {
  /// Throws an `InputError` unless the curved cells are complete.
  LoadedCells(const Source& source, const Space& space);

  std::shared_ptr<const Surface> surface;
  std::vector<int> sourcePoint;  ///< the source's point for each point of `surface`
};

}  // namespace stokeslet
