#pragma once

#include <memory>
#include <string>

#include "stokeslet/base/progress.h"
#include "stokeslet/operator/block_source.h"
#include "stokeslet/solver/constraints.h"

namespace stokeslet {

enum class SolverKind {
  Automatic,  ///< the quickest way that fits in memory
  Direct,
  Iterative,  ///< on the quicker of the two operators
  IterativeDense,
  IterativeFast,
  ByBody,  ///< rigid bodies with a set-up for each shape, however few they are
};

struct SolverReport {
  std::string name;            ///< "Direct", "Iterative, dense" or "Iterative, fast"
  int iterations = 0;          ///< 0 for the direct solver
  double residual = 0;         ///< relative; 0 for the direct solver
  double conditionNumber = 0;  ///< estimated by the direct solver only
  double bytes = 0;            ///< held by the set-up, on the rank that holds most
  int iterationsAhead = 0;     ///< spent before those, on the six rigid motions
};

/// Finds the force densities that give velocities, at unit viscosity. It keeps its set-up, and may
/// be used any number of times, by one thread at a time.
class LayerSolver {
 public:
  struct Result {
    Eigen::MatrixXd densities;    ///< f, a column for each right-hand side
    Eigen::MatrixXd multipliers;  ///< λ
    SolverReport report;
  };

  virtual ~LayerSolver() = default;

  /// `velocities` (u) and `loads` (g) have a column for each right-hand side; see Constraints.
  virtual Result solve(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                       const Eigen::MatrixXd& loads, const Progress& progress) const = 0;
  /// The same, where a looser tolerance is enough. It leaves nothing for later solves.
  virtual Result solveRoughly(const Constraints& constraints, const Eigen::MatrixXd& velocities,
                              const Eigen::MatrixXd& loads, double /*tolerance*/,
                              const Progress& progress) const {
    return solve(constraints, velocities, loads, progress);
  }
  /// For a caller with an iteration of its own: densities for no loads, as well as one step finds
  /// them. It takes the velocities that they give off `velocities`.
  virtual Eigen::MatrixXd guess(const Constraints& constraints, Eigen::MatrixXd& velocities) const {
    const Eigen::MatrixXd none = Eigen::MatrixXd::Zero(constraints.size(), velocities.cols());
    Result result = solve(constraints, velocities, none, {});
    velocities.setZero();
    return std::move(result.densities);
  }
};

/// Refuses a set-up that does not fit in memory before allocating it.
std::unique_ptr<LayerSolver> makeLayerSolver(BlockSource source, double tolerance, SolverKind kind,
                                             const Progress& progress);

}  // namespace stokeslet
