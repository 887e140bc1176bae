#pragma once

#include <vector>

#include "stokeslet/operator/discretization.h"
#include "stokeslet/solver/constraint.h"

// A uniform pressure on a closed surface moves no fluid.
namespace stokeslet {

/// One for each shell. It fixes that pressure by a mean of f·n of 0, and its λ takes up the net
/// flux that no f can make. A layer's pressure in a periodic cell has a net force, so the first
/// layer's is fixed instead by there being no mean gradient across it.
class ShellPressures : public Constraint {
 public:
  explicit ShellPressures(const Surface& surface) : surface_(surface) {}

  Index size() const override { return surface_.sealedCount(); }
  void write(const Element& element, Columns motions, Columns functionals) const override;
  /// For each shell, α such that A + α c dᵀ moves its null mode in among the others. The term is
  /// zero for any f that meets the constraint.
  Eigen::VectorXd deflation() const;

 private:
  const Surface& surface_;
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
