#pragma once

#include <vector>

#include "stokeslet/kernel/quadrature.h"
#include "stokeslet/mesh/triangle_mesh.h"
#include "stokeslet/operator/skeleton.h"

namespace stokeslet {

/// A skeleton for the force density on some triangles, chosen among their quadrature points.
class TriangleSkeleton {
 public:
  /// `accuracy` is the quadrature's, and `threshold` the skeleton's.
  TriangleSkeleton(const TriangleMesh& mesh, const std::vector<int>& triangles,
                   const Extent& extent, double accuracy, double threshold);

  Vectors points() const { return candidates_(kAll, skeleton_.chosen()); }
  /// The integral of each basis function times each corner's hat function, a row a corner.
  const Eigen::MatrixXd& byCorner() const { return byCorner_; }
  /// Takes combinations of those rows to the forces on the points that stand in for them.
  Eigen::MatrixXd forcesOf(Eigen::MatrixXd rows) const {
    return skeleton_.inTermsOfChosen(std::move(rows));
  }

 private:
  std::vector<const TriangleRule*> rules_;
  Vectors candidates_;
  Skeleton skeleton_;
  Eigen::MatrixXd byCorner_;
};

}  // namespace stokeslet
