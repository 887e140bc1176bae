#pragma once

#include "stokeslet/element/cells.h"
#include "stokeslet/operator/skeleton.h"

namespace stokeslet {

/// A skeleton for the force density on some cells, chosen among their quadrature points.
class CellSkeleton {
 public:
  /// `accuracy` is the quadrature's, and `threshold` the skeleton's.
  CellSkeleton(const Cells& all, const std::vector<int>& cells, const Extent& extent,
               double accuracy, double threshold)
      : rule_(all.farRule(cells, extent.reach(), accuracy)),
        skeleton_(rule_.points, extent, threshold),
        byShape_(rule_.integrate(skeleton_.basis())) {}

  Vectors points() const { return rule_.points(kAll, skeleton_.chosen()); }
  /// The integral of each basis function times each shape function, which has a row.
  const Eigen::MatrixXd& byShape() const { return byShape_; }
  /// Takes combinations of those rows to the forces on the points that stand in for them.
  Eigen::MatrixXd forcesOf(Eigen::MatrixXd rows) const {
    return skeleton_.inTermsOfChosen(std::move(rows));
  }

 private:
  FarRule rule_;
  Skeleton skeleton_;
  Eigen::MatrixXd byShape_;
};

}  // namespace stokeslet
