// The choice of how to discretize a problem, and the reason for it.
#pragma once

#include "adapt/curved_refiner.h"
#include "scene/set_up_cache.h"
#include "scene/suspension/suspension_inputs.h"

namespace stokeslet {

/// What the discretization will be used for.
struct Purpose {
  /// The fewest bodies for which copies of a shape may share their set-up, or 0 if they never may.
  int leastCopies = 12;
  int solves = 1;      ///< about how many solves each discretization serves
  bool moves = false;  ///< whether the bodies move, as in a trajectory
  /// Whether flat triangles are known not to suffice, whatever their error estimate.
  bool needsCurves = false;
  /// The factor by which the result tolerates more `SuspensionInputs::cancellation` than one body's
  /// loads do.
  double leeway = 1;
};

/// Chooses between flat and curved elements, and between one surface and copies that share set-ups.
/// The choice depends only on the problem and on error estimates. `makeLayerSolver` then chooses
/// each set-up's solver by its size.
class Plan {
 public:
  /// Keeps references to the bodies and the cache, which must outlive it. The bodies' motions must
  /// have been chosen.
  Plan(const std::vector<Body>& bodies, Fluid fluid, SolveOptions options, const Purpose& purpose,
       SetUpCache& cache);

  /// Chooses the first discretization for a goal. With an accuracy of 0 the meshes stay as they
  /// are.
  void aimAt(const AccuracyGoal& goal, const Progress& progress = {});
  std::shared_ptr<const Scene> scene() { return refiner_->scene(); }
  /// Refines toward the goal, from the current discretization.
  Refinement refine(const RefinementStep& step, const Progress& progress);
  /// Sentences for the report, which say why the current discretization was chosen.
  const std::string& reason() const { return reason_; }

  /// The bodies' repaired meshes, as one surface.
  const std::shared_ptr<const CombinedSurface>& repaired();
  bool hasCopies() const { return copies_ != nullptr; }

 private:
  // Adopts the first of the remaining candidates that suits the problem.
  Refiner& choose(const Progress& progress);
  // The candidates. Each adopts a refiner and returns true, or returns false if it does not suit.
  bool copiesAsGiven();
  bool refinedCopies(const Progress& progress);
  bool surfaceAsGiven();
  bool flatWhileCheaper();
  bool curvedSurface();
  bool flatSurface();

  bool adopt(std::unique_ptr<Refiner> refiner, const std::string& reason);
  // Why the surface must have curved elements, or null if it need not.
  const char* needForCurves();
  bool mayCurve() const;
  CurvedRefiner& curved();
  Numerics numericsOfCopies() const;
  SceneMaker sceneMaker();

  const std::vector<Body>& bodies_;
  Fluid fluid_;
  SolveOptions options_;
  Purpose purpose_;
  SetUpCache& cache_;
  std::shared_ptr<const SuspensionInputs> copies_;
  std::shared_ptr<const CombinedSurface> repaired_;
  AccuracyGoal goal_;
  int nextCandidate_ = 0;
  std::unique_ptr<CurvedRefiner> curved_;  // built for its cost, before it is adopted
  std::unique_ptr<Refiner> refiner_;
  std::string reason_;
  std::string objection_;  // why the last candidate was passed over, if the user should know
};

}  // namespace stokeslet
