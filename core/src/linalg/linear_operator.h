#pragma once

#include "stokeslet/types.h"

namespace stokeslet {

/// A square matrix that is known only by its action on vectors (matrix-free). This is all that the
/// iterative solver sees.
class LinearOperator {
 public:
  virtual ~LinearOperator() = default;

  /// Applies the operator to each column. A column holds x, y, z of one node after another.
  virtual Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const = 0;
  /// The memory that the operator holds, in bytes.
  virtual double bytes() const { return 0; }
};

}  // namespace stokeslet
