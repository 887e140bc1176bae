#pragma once

#include "element/cells.h"
#include "fmm/skeleton.h"

namespace stokeslet {

/// A skeleton (a set of proxy points) for the force density on a group of elements, chosen among
/// their quadrature points.
class CellSkeleton {
 public:
  /// `accuracy` is the tolerance of the quadrature, and `threshold` that of the skeleton.
  CellSkeleton(const Cells& all, const std::vector<int>& cells, const Extent& extent,
               double accuracy, double threshold)
      : rule_(all.farRule(cells, extent.reach(), accuracy)),
        skeleton_(rule_.points, extent, threshold),
        byShape_(rule_.integrate(skeleton_.basis())) {}

  Vectors points() const { return rule_.points(kAll, skeleton_.chosen()); }
  /// The integrals of each shape function (a row) times each skeleton basis function (a column).
  const Eigen::MatrixXd& byShape() const { return byShape_; }
  /// Converts linear combinations of the rows of `byShape()` to the equivalent forces on the
  /// skeleton points.
  Eigen::MatrixXd forcesOf(Eigen::MatrixXd rows) const {
    return skeleton_.inTermsOfChosen(std::move(rows));
  }

 private:
  FarRule rule_;
  Skeleton skeleton_;
  Eigen::MatrixXd byShape_;
};

}  // namespace stokeslet
