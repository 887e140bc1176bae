#pragma once

#include <Eigen/SparseCore>

#include "geometry/mesh/triangle_tree.h"

namespace stokeslet {

/// Points along the centrelines of channels, about one diameter apart, with a partition of unity
/// that assigns the wall points to them. A centreline point has weight only at wall points that are
/// visible from it.
struct CenterlinePoints {
  /// The normals of `walls` point toward the centreline. `walls` is all or part of the surface in
  /// `bounds`, from which the local radii are measured.
  CenterlinePoints(const TriangleMesh& walls, const TriangleTree& bounds);

  Vectors centers;
  Eigen::VectorXd radii;  ///< the channel's local radius at each centreline point
  /// One row per centreline point and one column per wall point. Each column sums to 1.
  Eigen::SparseMatrix<double> shares;
};

}  // namespace stokeslet
