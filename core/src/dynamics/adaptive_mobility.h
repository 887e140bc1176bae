#pragma once

#include "dynamics/mobility_solver.h"
#include "solve/plan.h"

namespace stokeslet {

/// Holds the mobility solver of a trajectory, and refines its discretization when the bodies'
/// positions require it.
class AdaptiveMobility {
 public:
  /// Solves at one instant with a given mobility solver, and returns the solution with its error
  /// estimate.
  using Probe = std::function<Solution(MobilitySolver&, const Progress&)>;

  /// The solver uses the input meshes until `refine` is called. `series` is empty, or has one entry
  /// per input.
  AdaptiveMobility(std::vector<Body> bodies, std::vector<ShapeSeries> series, double endTime,
                   Fluid fluid, const SolveOptions& options);

  MobilitySolver& solver() { return *solver_; }
  const Warnings& warnings() const { return warnings_; }
  /// Why the current discretization was chosen.
  std::string reason() const;

  /// Whether the run should start with a call to `refine`.
  bool refinesAtStart() const { return goal_.accuracy != 0; }
  /// The target accuracy that is maintained throughout the run, or 0.
  double target() const { return options_.usedTarget(); }
  /// Whether an error estimate calls for refining the current discretization.
  bool isTooCoarse(const ErrorEstimate& error) const;
  /// Refines until the probe's estimate meets the target. Returns whether anything changed.
  bool refine(const Probe& probe, const Progress& progress);
  /// A message that explains why the last refinement missed the target, or an empty string.
  const std::string& shortfall() const { return shortfall_; }

 private:
  MobilitySolver solverOn(std::shared_ptr<const Scene> scene) const;

  std::vector<Body> bodies_;
  std::vector<ShapeSeries> series_;
  double endTime_;
  Fluid fluid_;
  SolveOptions options_;
  AccuracyGoal goal_;
  Warnings warnings_;
  SetUpCache cache_;
  std::optional<Plan> plan_;
  std::optional<MobilitySolver> solver_;
  std::string shortfall_;
  double unreachable_ = 0;  // an excess over the goal that refinement failed to reduce
  bool hasRefined_ = false;
};

}  // namespace stokeslet
