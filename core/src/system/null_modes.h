// The null space of the single-layer operator: a uniform pressure on a closed surface moves no
// fluid.
#pragma once

#include <vector>

#include "fmm/discretization.h"
#include "system/constraint.h"

namespace stokeslet {

/// One constraint per shell, which fixes the shell's uniform pressure by setting the mean of f·n to
/// 0. Its multiplier λ absorbs the net flux that no density f can produce. The pressure in a layer
/// that spans a periodic cell has a net force, so the first such layer's pressure is fixed instead
/// by requiring no mean gradient across it.
class ShellPressures : public Constraint {
 public:
  explicit ShellPressures(const Surface& surface) : surface_(surface) {}

  static constexpr std::string_view kName = "shell pressures";
  std::string_view name() const override { return kName; }
  Index size() const override { return surface_.sealedCount(); }
  void write(const Element& element, Columns motions, Columns functionals) const override;
  /// For each shell, a factor α such that A + α c dᵀ moves the zero eigenvalue of its null mode in
  /// among the other eigenvalues. Here c and d are the shell's columns of C and D. The added term
  /// vanishes for any f that satisfies the constraint.
  Eigen::VectorXd deflation() const;

 private:
  const Surface& surface_;
};

/// The 3 × 3 blocks of the deflation terms α c dᵀ. See `ShellPressures::deflation`.
class NullModes {
 public:
  explicit NullModes(const Discretization& discretization);

  Mat3 deflation(int rowNode, int columnNode) const {
    if (shell_[rowNode] != shell_[columnNode]) return Mat3::Zero();
    return scaledMotions_.col(rowNode) * functionals_.col(columnNode).transpose();
  }

 private:
  std::vector<int> shell_;  // the shell of each node; the last one where shells touch
  Vectors scaledMotions_;
  Vectors functionals_;
};

}  // namespace stokeslet
