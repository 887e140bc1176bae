// The topology of VTK's cell types, for use without VTK.
#pragma once

#include <optional>
#include <vector>

#include "geometry/mesh/combine.h"

namespace stokeslet {

/// The dimension and faces of a VTK cell.
struct CellFaces {
  struct Face {
    std::vector<int> corners;    ///< in cyclic order
    std::vector<int> triangles;  ///< three points for each; empty if the face is a flat polygon
    LagrangeCell curved;         ///< with no points unless the face is a curved element
  };

  int dimension = 0;
  /// A surface cell has one face. A triangle strip has one face per triangle.
  std::vector<Face> faces;
};

/// The faces of a VTK cell type, with cell-local point indices. It knows the linear, quadratic and
/// Lagrange cells that have one order along all their axes, and returns nothing for other cells.
std::optional<CellFaces> kindOfCell(int type, int points);

}  // namespace stokeslet
