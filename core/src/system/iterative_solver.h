#pragma once

#include <memory>
#include <optional>

#include "linalg/linear_operator.h"
#include "linalg/recycled_subspace.h"
#include "system/layer_solver.h"
#include "system/preconditioner.h"

namespace stokeslet {

/// Right-preconditioned GMRES on any operator. Every iterate satisfies the constraints exactly, and
/// the residual is a velocity.
class IterativeSolver : public LayerSolver {
 public:
  IterativeSolver(std::unique_ptr<LinearOperator> matrix,
                  std::unique_ptr<Preconditioner> preconditioner, double tolerance,
                  SolverReport report);
  ~IterativeSolver() override;

  Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
               const Eigen::MatrixXd& loads, const Progress& progress) const override;
  Result solveRoughly(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                      const Eigen::MatrixXd& loads, double tolerance,
                      const Progress& progress) const override;
  Eigen::MatrixXd guess(const Constraints& constraints, Eigen::MatrixXd& velocities) const override;

 private:
  class System;

  const System& systemFor(const Constraints& constraints) const;
  Result iterate(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                 const Eigen::MatrixXd& loads, std::optional<double> roughly,
                 const Progress& progress) const;

  std::unique_ptr<LinearOperator> matrix_;
  std::unique_ptr<Preconditioner> preconditioner_;
  double tolerance_;
  SolverReport report_;
  // Both remain valid for as long as the constraints stay the same.
  mutable std::unique_ptr<System> system_;
  mutable RecycledSubspace recycled_;
};

}  // namespace stokeslet
