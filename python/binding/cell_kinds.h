#pragma once

#include <vector>

#include "stokeslet/mesh/combine.h"

namespace stokeslet {

/// What a cell of one of VTK's types is made of, with its points numbered from 0.
struct CellKind {
  struct Face {
    std::vector<int> corners;  ///< in turn
    LagrangeCell curved;       ///< with no points if the face is flat
  };

  int dimension = 0;
  /// A surface cell has one. A strip has one for each triangle.
  std::vector<Face> faces;
};

/// Throws an InputError if no such cell is known.
CellKind kindOfCell(int type, int points);

}  // namespace stokeslet
