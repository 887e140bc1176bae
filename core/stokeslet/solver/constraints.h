#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "stokeslet/operator/discretization.h"

namespace stokeslet {

/// The rows and columns that border the operator A:
///
///     A f + C λ = u,    Dᵀ f = g.
///
/// First comes one for each shell. It fixes the multiple of the normal in f, which moves no fluid,
/// by ∫ f·n dS = 0; its λ takes up the net flux that no f can make. Then come six for each free
/// body, with any that are attached to it: g is the force and torque applied, and λ the velocity
/// and angular velocity, about the centroid of the first of them.
struct Constraints {
  Constraints(const Discretization& discretization, const std::vector<std::vector<int>>& free);

  Index size() const { return motions.cols(); }
  Index firstOfFreeBody(int position) const { return shells + Index{6} * position; }

  Index shells;
  std::vector<std::vector<int>> freeBodies;
  Eigen::SparseMatrix<double> motions;      ///< C
  Eigen::SparseMatrix<double> functionals;  ///< D
  /// For each shell, α such that A + α c dᵀ moves its null mode in among the others. The term is
  /// zero for any f that meets the constraint.
  Eigen::VectorXd deflation;
};

/// The deflating terms α c dᵀ, block by block.
class NullModes {
 public:
  explicit NullModes(const Discretization& discretization);

  Mat3 deflation(int rowNode, int columnNode) const {
    if (shell_[rowNode] != shell_[columnNode]) return Mat3::Zero();
    return scaledMotions_.col(rowNode) * functionals_.col(columnNode).transpose();
  }

 private:
  std::vector<int> shell_;  // the last one, where shells touch
  Vectors scaledMotions_;
  Vectors functionals_;
};

}  // namespace stokeslet
