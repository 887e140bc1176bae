#pragma once

#include <memory>
#include <string>

#include "stokeslet/dynamics/mobility_solver.h"

namespace stokeslet {

/// The mobility solver of a trajectory. It forwards each request to the solver of the current
/// discretization, and refines that discretization when the bodies' positions require it. Its
/// kinematics, and so the meaning of a state vector, remain those of the input meshes.
class AdaptiveMobility : public MobilitySolver {
 public:
  /// Solves at one instant with a given mobility solver, and returns the solution with its error
  /// estimate.
  using Probe = std::function<Solution(MobilitySolver&, const Progress&)>;

  /// The new solver uses the input meshes until `refine` is called. `series` is empty, or has one
  /// entry per input.
  static std::shared_ptr<AdaptiveMobility> make(std::vector<Body> bodies,
                                                std::vector<ShapeSeries> series, double endTime,
                                                const Fluid& fluid, const SolveOptions& options);
  struct Refiner;
  AdaptiveMobility(std::shared_ptr<MobilitySolver> first, std::unique_ptr<Refiner> refiner,
                   Warnings warnings);
  ~AdaptiveMobility() override;

  const Warnings& warnings() const { return warnings_; }
  /// Whether the run should start with a call to `refine`.
  bool refinesAtStart() const { return refiner_ != nullptr; }
  /// The target accuracy that is maintained throughout the run, or 0.
  double target() const;
  /// Whether an error estimate calls for refining the current discretization.
  bool isTooCoarse(const ErrorEstimate& error) const;
  /// Refines until the probe's estimate meets the target. Returns whether anything changed.
  bool refine(const Probe& probe, const Progress& progress);
  /// A message that explains why the last refinement missed the target, or an empty string.
  const std::string& shortfall() const { return shortfall_; }
  /// The kinematics of the current discretization.
  const std::shared_ptr<const Kinematics>& discretized() const { return current_->kinematics(); }

  std::vector<PlacedCollisionShape> hullsAt(const Instant& at) override {
    return current_->hullsAt(at);
  }
  BodyConditions conditionsAt(const Instant& at) override { return current_->conditionsAt(at); }
  std::vector<BodyTouch> touchesAtStart() const override { return current_->touchesAtStart(); }
  std::string exitAt(const Instant& at) override { return current_->exitAt(at); }
  Warnings thinGapsAt(const Instant& at) override { return current_->thinGapsAt(at); }
  Answer solve(const Question& question, const Progress& progress) override {
    return current_->solve(question, progress);
  }
  int solves() const override { return earlierSolves_ + current_->solves(); }
  int assemblies() override { return earlierAssemblies_ + current_->assemblies(); }

 private:
  std::shared_ptr<MobilitySolver> current_;
  std::unique_ptr<Refiner> refiner_;
  Warnings warnings_;
  std::string shortfall_;
  double unreachable_ = 0;  // a discretization error that refinement failed to reduce
  bool hasRefined_ = false;
  int earlierSolves_ = 0;
  int earlierAssemblies_ = 0;
};

}  // namespace stokeslet
