// Meshes of VTK cells, held without VTK, as the front ends' tasks give them.
#pragma once

#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// VTK's numbers of some cell types.
enum CellType { kVertexCell = 1, kLineCell = 3, kPolyLineCell = 4, kTriangleCell = 5 };

/// Cells, with VTK's type numbers and VTK's ordering of their points.
struct CellList {
  int size() const { return count(types); }
  void add(int type, const std::vector<int>& own) {
    types.push_back(type);
    points.insert(points.end(), own.begin(), own.end());
    starts.push_back(count(points));
  }

  std::vector<int> types;
  std::vector<int> starts{0};  ///< offsets into `points`, and then its size
  std::vector<int> points;
};

/// Points and the cells on them.
struct CellMesh {
  Vectors points;
  CellList cells;
};

/// Cells of one type, with one column of point indices for each.
inline CellList cellsOf(int type, const Eigen::Ref<const Eigen::MatrixXi>& points) {
  CellList cells{std::vector<int>(points.cols(), type), std::vector<int>(points.cols() + 1),
                 std::vector<int>(points.data(), points.data() + points.size())};
  for (int c = 0; c <= cells.size(); ++c) cells.starts[c] = c * static_cast<int>(points.rows());
  return cells;
}

}  // namespace stokeslet
