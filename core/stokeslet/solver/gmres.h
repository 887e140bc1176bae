#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/operator/linear_operator.h"

namespace stokeslet {

struct GmresOptions {
  double tolerance = 1e-6;
  int restart = 150;
  int maxIterations = 900;
  /// Off, a cycle that reaches the tolerance is trusted, which saves a product and gives no images.
  bool verify = true;
  /// Those among which the rows of all vectors are divided.
  Ranks holders = {};
};

struct GmresResult {
  Eigen::MatrixXd solutions;
  Eigen::MatrixXd images;  ///< the operator times each
  int iterations = 0;      ///< of the column that took the most
  double residual = 0;     ///< the largest, relative, and recomputed from the solution
};

/// The length of a vector whose rows are divided among some ranks.
double lengthOver(const Ranks& holders, const Eigen::Ref<const Eigen::VectorXd>& part);

/// Solves for all columns of `rightSides` in step, so that the operator gets them together.
/// Column j's residual is relative to scales[j]. Throws a SolveError that gives the residual
/// reached if it does not converge.
GmresResult gmres(const LinearOperator& matrix, const Eigen::MatrixXd& rightSides,
                  const Eigen::VectorXd& scales, const GmresOptions& options,
                  const Progress& progress = {});

}  // namespace stokeslet
