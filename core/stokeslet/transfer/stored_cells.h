// The curved cells of a solved surface: as Lagrange cells, or as their lattices' triangles.
#pragma once

#include <memory>

#include "stokeslet/mesh/surface.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

/// For a triangle: its cell, that cell's corners and order, and its place among that cell's.
constexpr const char* kLatticeArray = "CurvedCell";

/// Adds what tells the cells apart to a mesh that has their triangles.
void storeCells(const Surface& solved, const DataArrays& surface);

struct LoadedCells {
  /// Throws an InputError unless they are whole.
  LoadedCells(const Source& source, const Space& space);

  std::shared_ptr<const Surface> surface;
  std::vector<int> sourcePoint;  ///< for each of its points
};

}  // namespace stokeslet
