// Restarted GMRES for several right-hand sides, on vectors that may be distributed over MPI ranks.
#pragma once

#include "linalg/linear_operator.h"
#include "stokeslet/progress.h"
#include "stokeslet/ranks.h"

namespace stokeslet {

struct GmresOptions {
  double tolerance = 1e-6;
  int restart = 150;
  int maxIterations = 900;
  /// Whether to recompute the true residual. If false, a restart cycle that reaches the tolerance
  /// is trusted, which saves a matrix-vector product and gives no `GmresResult::images`.
  bool verify = true;
  /// The MPI ranks over which the rows of all vectors are distributed.
  Ranks holders = {};
};

struct GmresResult {
  Eigen::MatrixXd solutions;
  Eigen::MatrixXd images;  ///< the operator applied to each solution
  int iterations = 0;      ///< the largest count over the right-hand sides
  double residual = 0;     ///< the largest relative residual
};

/// The 2-norm of a vector whose rows are distributed over MPI ranks. `part` holds this rank's rows.
double distributedNorm(const Ranks& holders, const Eigen::Ref<const Eigen::VectorXd>& part);

/// Solves for all columns of `rightSides` in lockstep, so that the operator is applied to them
/// together. Column j's residual is relative to scales[j]. If the iteration does not converge,
/// throws a `SolveError` that gives the residual reached.
GmresResult gmres(const LinearOperator& matrix, const Eigen::MatrixXd& rightSides,
                  const Eigen::VectorXd& scales, const GmresOptions& options,
                  const Progress& progress = {});

}  // namespace stokeslet
