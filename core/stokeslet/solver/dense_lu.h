#pragma once

#include <vector>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/progress.h"

namespace stokeslet {

/// A dense matrix that LAPACK factors in place.
class DenseLu {
 public:
  /// The matrix starts uninitialised.
  explicit DenseLu(Index size);

  Eigen::Map<Eigen::MatrixXd> matrix() { return {storage_.as<double>(), size_, size_}; }

  /// Throws a SolveError if the matrix is singular.
  void factor(const Progress& progress = {}, bool estimateCondition = true);
  /// An estimate, in the 1-norm, with the columns scaled alike.
  double conditionNumber() const { return condition_; }
  Eigen::MatrixXd solve(Eigen::MatrixXd rightSides) const;
  /// Rounds the factors to floats, which halves their memory and the time of a solve. Solutions
  /// are then those of a matrix that is off by about 1e-6.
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
