#pragma once

#include <vector>

#include "base/error.h"
#include "base/memory.h"
#include "stokeslet/progress.h"

namespace stokeslet {

/// A dense matrix and its LU factorization, which LAPACK computes in place.
class DenseLu {
 public:
  /// The matrix starts uninitialised.
  explicit DenseLu(Index size);

  Eigen::Map<Eigen::MatrixXd> matrix() { return {storage_.as<double>(), size_, size_}; }

  /// Throws a SolveError if the matrix is singular.
  void factor(const Progress& progress = {}, bool estimateCondition = true);
  /// An estimate of the 1-norm condition number, after column equilibration.
  double conditionNumber() const { return condition_; }
  Eigen::MatrixXd solve(Eigen::MatrixXd rightSides) const;
  /// Rounds the factors to single precision, which halves their memory and the time of a solve.
  /// Solutions are then those of a matrix that is perturbed by about 1e-6.
  void narrow();

 private:
  int size_;
  bool isNarrow_ = false;
  Buffer storage_;
  std::vector<int> pivots_;
  Eigen::VectorXd columnScales_;
  double condition_ = 0;
};

}  // namespace stokeslet
