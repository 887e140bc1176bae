// The curved elements of a surface: their polynomial degrees, geometric maps and numbering.
#pragma once

#include <vector>

#include "geometry/curved/cell_map.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// One curved boundary element, whose geometry is a Lagrange triangle or quadrilateral.
struct CurvedCell {
  CellForm lattice;  ///< the form of its geometry; no other element shares its lattice points
  int degree = 2;    ///< the degree of the density, which is at most that of the lattice
  double slack = 0;  ///< how far it may lie from the shape that it approximates
  /// Bit 3 s + k is set if side s lies on a periodic edge whose other side is one period further
  /// along axis k.
  int lowFaces = 0;

  CellForm densityForm() const { return {lattice.corners, degree}; }
};

/// All the curved elements of a surface. Their points and their lattice triangles are numbered
/// element by element.
class CurvedCells {
 public:
  /// Throws an InputError unless the elements are valid and `points` holds exactly their lattice
  /// points.
  CurvedCells(std::vector<CurvedCell> cells, const Vectors& points);

  int size() const { return count(cells_); }
  const std::vector<CurvedCell>& all() const { return cells_; }
  const CurvedCell& operator[](int cell) const { return cells_[cell]; }
  const CellMap& map(int cell) const { return maps_[cell]; }

  /// The index of an element's first point or triangle. Both also accept `size()`, and then return
  /// the total number.
  int firstPoint(int cell) const { return firstPoint_[cell]; }
  int firstTriangle(int cell) const { return firstTriangle_[cell]; }
  const std::vector<int>& cellOfTriangle() const { return cellOfTriangle_; }
  double greatestSag() const { return greatestSag_; }

  /// The columns of a point field that belong to one element.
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
