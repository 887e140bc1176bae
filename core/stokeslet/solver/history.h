#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// Earlier solutions of one linear system. A right-hand side that combines earlier ones, as a new
/// speed or viscosity does, then needs no iteration.
class SolutionHistory {
 public:
  /// Takes what it can out of each column of `rightSides`, and returns the solutions for that.
  Eigen::MatrixXd deduct(Eigen::MatrixXd& rightSides) const;
  /// Each column of `images` is the operator times that of `solutions`.
  void add(const Eigen::MatrixXd& solutions, const Eigen::MatrixXd& images);

 private:
  // The images are orthonormal.
  std::vector<Eigen::VectorXd> solutions_;
  std::vector<Eigen::VectorXd> images_;
};

}  // namespace stokeslet
