// The goal and the report of an adaptive refinement, and the solve, estimate and refine loop for
// flat triangles.
#pragma once

#include <functional>

#include "stokeslet/geometry/remesh/mesh_editor.h"
#include "stokeslet/physics/options.h"
#include "stokeslet/post/solution.h"

namespace stokeslet {

class RefinedBodies;

/// The target accuracy of an adaptive refinement, and the limit on its size.
struct AccuracyGoal {
  double accuracy = 0.01;  ///< the relative error allowed in every body's loads
  int maximumTriangles = 100000;
  /// Whether the bodies will move on the refined surface. No result is then extrapolated, and a
  /// channel's elements are short enough to resolve a body anywhere in the channel.
  bool forTrajectory = false;
};

inline AccuracyGoal goalOf(const SolveOptions& options) {
  return {options.usedTarget(), options.maximumTriangles};
}

/// The error estimate and the quantities of interest of the solve at one refinement level.
struct Level {
  ErrorEstimate error;
  Eigen::MatrixXd quantities;   ///< the quantities of interest, with one row per body
  bool relative;                ///< whether changes are divided by the norm of their row
  Eigen::MatrixXd scales = {};  ///< if given, a reference scale for each quantity's changes
  bool giveUp = false;          ///< whether the caller wants this refinement to stop
  /// Whether a net flux was removed from the velocity of a closed surface.
  bool hasNetFlux = false;
};

/// The report of an adaptive refinement.
struct Refinement {
  int solves = 0;
  /// The extrapolation weight. The best value of a quantity of interest is its last value plus
  /// `weight` times its change from the previous solve.
  double weight = 0;
  Eigen::VectorXd estimates;  ///< the error estimate of those best values, for each body
  std::string shortfall;      ///< a message with the accuracy reached, if the goal was missed
  /// Whether the last solve was rejected, so that this report describes the previous solve.
  bool lastRejected = false;

  bool extrapolated() const { return weight != 0; }
};

/// Throws an `InputError` if the goal is out of range.
void validateGoal(const AccuracyGoal& goal);
/// A message that explains why the goal was missed, or an empty string if it was met. `fineEnough`
/// means that only the geometric uncertainty is responsible.
std::string shortfallOf(const Refinement& refinement, const Eigen::VectorXd& ofGeometry,
                        const AccuracyGoal& goal, int triangles, bool fineEnough);
/// The message for a refinement that stopped because the solve on the next mesh failed.
std::string failureOf(const Refinement& refinement, int triangles, const std::string& cause);

/// Calls `solveOn` on successively finer meshes of the bodies' smooth surfaces, starting from their
/// current meshes.
Refinement refineUntil(RefinedBodies& refined, const AccuracyGoal& goal,
                       const std::function<Level(const std::shared_ptr<const CombinedSurface>&,
                                                 const Progress&)>& solveOn,
                       const Progress& progress);

}  // namespace stokeslet
