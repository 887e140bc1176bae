#pragma once

#include <Eigen/SparseCore>

#include "stokeslet/mesh/triangle_tree.h"

namespace stokeslet {

/// Places along the middle of channels, about a bore apart, and how much of each point of their
/// walls belongs to each. A station reaches only the walls that it can see.
struct Stations {
  /// `walls` face the middle. They are all or some of `bounds`, which give the bores.
  Stations(const TriangleMesh& walls, const TriangleTree& bounds);

  Vectors centers;
  Eigen::VectorXd radii;  ///< of the bore
  /// A row a station and a column a point. Each column sums to 1.
  Eigen::SparseMatrix<double> shares;
};

}  // namespace stokeslet
