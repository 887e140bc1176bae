#pragma once

#include <memory>
#include <string>

#include "stokeslet/motion/mover.h"

namespace stokeslet {

/// The mover of a run. It passes each question to the mover of the current discretization, and
/// refines that discretization wherever the bodies' places call for it. Its kinematics, and so the
/// meaning of a state, stay those of the meshes as they were given.
class RefiningMover : public Mover {
 public:
  /// Solves with a mover at one instant, and gives the solution with its error estimate.
  using Probe = std::function<Solution(Mover&, const Progress&)>;

  /// It is on the meshes as they are given until `refine` is called. `series` is empty, or has an
  /// entry for each input.
  static std::shared_ptr<RefiningMover> make(std::vector<Body> bodies,
                                             std::vector<ShapeSeries> series, double endTime,
                                             const Fluid& fluid, const SolveOptions& options);
  struct Refiner;
  RefiningMover(std::shared_ptr<Mover> first, std::unique_ptr<Refiner> refiner, Warnings warnings);
  ~RefiningMover() override;

  const Warnings& warnings() const { return warnings_; }
  /// Whether the run is to start with a call to `refine`.
  bool refinesAtStart() const { return refiner_ != nullptr; }
  /// The accuracy that is kept throughout the run, or 0.
  double target() const;
  bool isTooCoarse(const ErrorEstimate& error) const;
  /// Refines until the probe's estimate meets the target. Returns whether anything changed.
  bool refine(const Probe& probe, const Progress& progress);
  /// Why the last refinement missed the target, or nothing.
  const std::string& shortfall() const { return shortfall_; }
  /// Those of the current discretization.
  const std::shared_ptr<const Kinematics>& discretized() const { return current_->kinematics(); }

  std::vector<PlacedHull> hullsAt(const Instant& at) override { return current_->hullsAt(at); }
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
  std::shared_ptr<Mover> current_;
  std::unique_ptr<Refiner> refiner_;
  Warnings warnings_;
  std::string shortfall_;
  double unreachable_ = 0;  // an error of the discretization that refining did not get below
  bool hasRefined_ = false;
  int earlierSolves_ = 0;
  int earlierAssemblies_ = 0;
};

}  // namespace stokeslet
