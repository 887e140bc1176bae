#pragma once

#include "stokeslet/operator/block_source.h"
#include "stokeslet/operator/linear_operator.h"

namespace stokeslet {

/// An approximate inverse of the operator: each node's density from its own velocity.
class Preconditioner : public LinearOperator {
 public:
  explicit Preconditioner(const BlockSource& source)
      : scales_(source.discretization()
                    .weights()
                    .cwiseSqrt()
                    .cwiseInverse()
                    .transpose()
                    .replicate(3, 1)
                    .reshaped()) {}

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override {
    return scales_.asDiagonal() * vectors;
  }

 private:
  Eigen::VectorXd scales_;
};

}  // namespace stokeslet
