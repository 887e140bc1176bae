// The topology of VTK's cell types, for use without VTK.
#pragma once

#include <vector>

#include "geometry/mesh/combine.h"

namespace stokeslet {

/// The dimension and faces of one VTK cell type, with cell-local point indices.
struct CellKind {
  struct Face {
    std::vector<int> corners;  ///< in cyclic order
    LagrangeCell curved;       ///< with no points if the face is flat
  };

  int dimension = 0;
  /// A surface cell has one face. A triangle strip has one face per triangle.
  std::vector<Face> faces;
};

/// Throws an `InputError` if this VTK cell type is not supported with this number of points.
CellKind kindOfCell(int type, int points);

}  // namespace stokeslet
