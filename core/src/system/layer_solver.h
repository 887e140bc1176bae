// The interface of the solvers for the first-kind single-layer equation, and the choice among them.
#pragma once

#include <memory>
#include <string>

#include "fmm/block_source.h"
#include "stokeslet/errors.h"
#include "stokeslet/progress.h"
#include "stokeslet/solution.h"
#include "system/constraints.h"
#include "system/extension.h"

namespace stokeslet {

/// A warning if a system is too ill-conditioned to trust.
Warnings conditionWarning(double conditionNumber);

/// Solves for the force densities that produce given velocities, at unit viscosity. It keeps its
/// set-up, and may be used any number of times, by one thread at a time.
class LayerSolver {
 public:
  struct Result {
    Eigen::MatrixXd densities;    ///< f, a column for each right-hand side
    Eigen::MatrixXd multipliers;  ///< λ
    SolverReport report;
  };

  virtual ~LayerSolver() = default;

  /// `velocities` (u) and `loads` (g) have one column per right-hand side. See `Constraint`.
  virtual Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                       const Eigen::MatrixXd& loads, const Progress& progress) const = 0;
  /// Like `solve`, but a looser tolerance is enough. The solution is not recycled in later solves.
  virtual Result solveRoughly(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                              const Eigen::MatrixXd& loads, double /*tolerance*/,
                              const Progress& progress) const {
    return solve(constraints, velocities, loads, progress);
  }
  /// For a caller that runs its own iteration: returns the approximate densities that one step
  /// gives for zero loads, and subtracts their velocities from `velocities`, leaving the residual.
  virtual Eigen::MatrixXd guess(const Constraints& constraints, Eigen::MatrixXd& velocities) const {
    const Eigen::MatrixXd none = Eigen::MatrixXd::Zero(constraints.size(), velocities.cols());
    Result result = solve(constraints, velocities, none, {});
    velocities.setZero();
    return std::move(result.densities);
  }
};

/// Sets up a solver of the given kind, or of the kind that suits the size of the system. Throws
/// before allocating if the set-up does not fit in memory.
std::unique_ptr<LayerSolver> makeLayerSolver(const BlockSource& source, double tolerance,
                                             SolverKind kind, const Progress& progress,
                                             const SystemExtensions& extensions = {});

}  // namespace stokeslet
