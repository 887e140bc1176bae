#pragma once

#include <vector>

#include "stokeslet/system/null_modes.h"

namespace stokeslet {

/// All constraints of a bordered system (see `Constraint`), with their columns in this order:
/// `ShellPressures`, `FreeBodies`, then any others.
struct Constraints {
  Constraints(const Discretization& discretization, const std::vector<std::vector<int>>& free,
              const std::vector<const Constraint*>& others = {});

  Index size() const { return motions.cols(); }
  Index firstOfFreeBody(int position) const { return shells + Index{6} * position; }
  Index firstOfOthers() const { return firstOfFreeBody(count(freeBodies)); }
  bool operator==(const Constraints& other) const;

  Index shells;
  std::vector<std::vector<int>> freeBodies;
  Eigen::SparseMatrix<double> motions;      ///< C
  Eigen::SparseMatrix<double> functionals;  ///< D
  Eigen::VectorXd deflation;                ///< the result of `ShellPressures::deflation`
};

}  // namespace stokeslet
