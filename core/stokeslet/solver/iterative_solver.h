#pragma once

#include <memory>

#include "stokeslet/operator/linear_operator.h"
#include "stokeslet/solver/layer_solver.h"

namespace stokeslet {

/// GMRES on any operator, preconditioned from the right so that every iterate meets the
/// constraints exactly and the residual is a velocity.
class IterativeSolver : public LayerSolver {
 public:
  IterativeSolver(std::unique_ptr<LinearOperator> matrix,
                  std::unique_ptr<LinearOperator> preconditioner, double tolerance,
                  SolverReport report);

  Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
               const Eigen::MatrixXd& loads, const Progress& progress) const override;

 private:
  std::unique_ptr<LinearOperator> matrix_;
  std::unique_ptr<LinearOperator> preconditioner_;
  double tolerance_;
  SolverReport report_;
};

}  // namespace stokeslet
