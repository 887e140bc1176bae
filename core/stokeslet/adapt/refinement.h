#pragma once

#include <functional>

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/problem/options.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

class RefinedBodies;

struct AccuracyGoal {
  double accuracy = 0.01;  ///< relative, for every body's loads
  int maximumTriangles = 100000;
  /// Whether the bodies will move on the refined surface. No result is then extrapolated, and a
  /// channel's cells are short enough for a body anywhere in it.
  bool forTrajectory = false;
};

inline AccuracyGoal goalOf(const SolveOptions& options) {
  return {options.usedTarget(), options.maximumTriangles};
}

/// What one solve tells the refinement.
struct Level {
  ErrorEstimate error;
  Eigen::MatrixXd figures;      ///< a row for each body, of the results that are to converge
  bool relative;                ///< whether changes count against the row's size, or as they are
  Eigen::MatrixXd scales = {};  ///< if given, each figure's changes count against its own
  bool giveUp = false;          ///< whether the caller has a quicker way to go on
  bool hasNetFlux = false;      ///< whether one was removed from a closed surface's velocity
};

struct Refinement {
  int solves = 0;
  /// The best figures are the last plus this times their change from the solve before.
  double weight = 0;
  Eigen::VectorXd estimates;  ///< of the best figures, for each body
  std::string shortfall;      ///< says what was reached, if it is not the goal
  bool lastRejected = false;  ///< whether all this is of the solve before the last

  bool extrapolated() const { return weight != 0; }
};

/// Throws an InputError unless it makes sense.
void validateGoal(const AccuracyGoal& goal);
/// Why the goal was missed, or nothing. `fineEnough` says that only the shape's doubts are to
/// blame.
std::string shortfallOf(const Refinement& refinement, const Eigen::VectorXd& ofGeometry,
                        const AccuracyGoal& goal, int triangles, bool fineEnough);
/// The same if the next solve failed.
std::string failureOf(const Refinement& refinement, int triangles, const std::string& cause);

/// Calls `solveOn` for ever finer meshes of the bodies' smooth surfaces, from their current ones.
Refinement refineUntil(RefinedBodies& refined, const AccuracyGoal& goal,
                       const std::function<Level(const std::shared_ptr<const CombinedSurface>&,
                                                 const Progress&)>& solveOn,
                       const Progress& progress);

}  // namespace stokeslet
