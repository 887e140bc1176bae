#pragma once

#include <functional>

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

struct AccuracyGoal {
  double accuracy = 0.01;  ///< relative, for every body's loads
  int maximumTriangles = 100000;
};

/// What one solve tells the refinement.
struct Level {
  ErrorEstimate error;
  Eigen::MatrixXd figures;      ///< a row for each body, of the results that are to converge
  bool relative;                ///< whether changes count against the row's size, or as they are
  Eigen::MatrixXd scales = {};  ///< if given, each figure's changes count against its own
  bool giveUp = false;          ///< whether the caller has a quicker way to go on
};

struct Refinement {
  std::shared_ptr<const CombinedSurface> start;  ///< the inputs, repaired
  /// For each input, the last mesh, on that part of `start`. Empty if the first was good enough.
  std::vector<Remeshed> meshes;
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

/// Calls `solveOn` for ever finer meshes of the bodies' smooth surfaces. `start` is their
/// meshes, repaired, if the caller has those.
Refinement refineUntil(
    const std::vector<Body>& bodies, const AccuracyGoal& goal,
    const std::function<Level(const std::vector<Body>&, const Progress&)>& solveOn,
    const Progress& progress, std::shared_ptr<const CombinedSurface> start = {});

}  // namespace stokeslet
