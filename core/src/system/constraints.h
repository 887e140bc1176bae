#pragma once

#include <map>

#include "fmm/discretization.h"
#include "system/constraint.h"

namespace stokeslet {

/// All constraints of a bordered system (see `Constraint`): the `ShellPressures`, and any others.
struct Constraints {
  explicit Constraints(const Discretization& discretization,
                       const std::vector<const Constraint*>& others = {});

  Index size() const { return motions.cols(); }
  /// The rows of multipliers or of right-hand sides that belong to the named constraint.
  template <class Matrix>
  auto rowsOf(std::string_view name, Matrix& all) const {
    const auto [first, size] = ranges_.at(name);
    return all.middleRows(first, size);
  }
  bool operator==(const Constraints& other) const;

  Index shells;                             ///< the number of `ShellPressures`, which come first
  Eigen::SparseMatrix<double> motions;      ///< C
  Eigen::SparseMatrix<double> functionals;  ///< D
  Eigen::VectorXd deflation;                ///< the result of `ShellPressures::deflation`

 private:
  std::map<std::string_view, std::pair<Index, Index>> ranges_;
};

}  // namespace stokeslet
