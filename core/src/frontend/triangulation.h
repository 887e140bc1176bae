// Turns the cells of a user's mesh into a surface, for both front ends.
#pragma once

#include "frontend/cell_kinds.h"
#include "frontend/source.h"

namespace stokeslet {

/// A front end's access to the VTK cells of a mesh.
struct CellReader {
  virtual ~CellReader() = default;

  /// Returns the cell's type, and sets its points.
  virtual int read(int cell, std::vector<int>& points) = 0;
  /// The faces, in the mesh's point indices, of a cell that `kindOfCell` does not describe. Throws
  /// an `InputError` if the front end cannot read such a cell.
  virtual CellFaces describe(int cell) = 0;

  /// The order of each Lagrange cell along its three axes, if the mesh states them.
  Eigen::MatrixXd orders;
  bool isRational = false;    ///< whether the curved cells are rational, and so need `describe`
  bool isStructured = false;  ///< whether it is certain that no volume cell repeats another
};

/// Throws an `InputError` unless a cell's point index is that of one of the mesh's points.
void requirePointOfMesh(Index point, Index cell, Index pointCount);

/// Gives a source, which must have its points, the triangles and curved elements of its surface
/// cells and of the boundary of its volume cells. Ghost cells and blanked cells are left out. Cells
/// are matched by the positions of their corners, so they need not share points.
void triangulate(CellReader& reader, Source& source);

/// Whether a value of VTK's array "vtkGhostType" has any of these bits.
inline bool hasGhostBits(double mark, int bits) {
  return std::abs(mark) < 256 && (static_cast<int>(mark) & bits) != 0;
}
constexpr const char* kGhostArray = "vtkGhostType";
constexpr int kHiddenPoint = 2;
constexpr int kDuplicateCell = 1;
constexpr int kRefinedOrHiddenCell = 8 + 32;

}  // namespace stokeslet
