#pragma once

#include <vector>

#include "stokeslet/mesh/cell_map.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// A Lagrange cell of a surface that is solved with curved elements.
struct CurvedCell {
  CellForm lattice;  ///< of its points, which it shares with no other cell
  int degree = 2;    ///< of the density on it; at most the lattice's
  double slack = 0;  ///< how far it may lie from the shape that it stands for
  /// Bit 3 s + k says that side s is on a seam, whose other bank is a period further along axis k.
  int lowFaces = 0;

  CellForm densityForm() const { return {lattice.corners, degree}; }
};

/// The cells of a surface. Their points and their lattices' triangles come one cell after another.
class CurvedCells {
 public:
  /// Throws an InputError unless the cells make sense and have just these points.
  CurvedCells(std::vector<CurvedCell> cells, const Vectors& points);

  int size() const { return count(cells_); }
  const std::vector<CurvedCell>& all() const { return cells_; }
  const CurvedCell& operator[](int cell) const { return cells_[cell]; }
  const CellMap& map(int cell) const { return maps_[cell]; }

  /// Each of these also takes the number of cells, for the end.
  int firstPoint(int cell) const { return firstPoint_[cell]; }
  int firstTriangle(int cell) const { return firstTriangle_[cell]; }
  const std::vector<int>& cellOfTriangle() const { return cellOfTriangle_; }
  double greatestSag() const { return greatestSag_; }

  /// A cell's part of a field on the points.
  auto on(int cell, const Vectors& field) const {
    return field.middleCols(firstPoint_[cell], cells_[cell].lattice.size());
  }

  Triangles triangles() const;
  /// Unit normals at the points.
  Vectors normals() const;

 private:
  std::vector<CurvedCell> cells_;
  std::vector<CellMap> maps_;
  std::vector<int> firstPoint_{0};
  std::vector<int> firstTriangle_{0};
  std::vector<int> cellOfTriangle_;
  double greatestSag_ = 0;
};

}  // namespace stokeslet
