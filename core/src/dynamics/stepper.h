#pragma once

#include "dynamics/contact_constraints.h"
#include "dynamics/dense_step.h"
#include "dynamics/kinematics.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// The adaptive time integrator of a run. It uses the Dormand-Prince method while the bodies are
/// apart. Contacts put kinks in the paths, where a high order gains nothing, so it uses Heun's
/// method during contact.
class Stepper {
 public:
  /// `solve` calls the mobility solver. Speeds are measured relative to `stream`, the fluid's
  /// uniform velocity.
  Stepper(const CollisionQuery& collisions, const TrajectoryOptions& timing, const Vec3& stream,
          std::function<MobilitySolver::Result(const MobilitySolver::Request&)> solve);

  double time() const { return time_; }
  int steps() const { return steps_; }
  bool inContact() const { return wariness_ > 0; }
  /// A gap that exceeds the minimum gap by at most this distance counts as a contact.
  double slack() const;

  /// Supplies the bodies' current motions, which saves one solve if the bodies are apart.
  void startWith(const std::vector<RigidMotion>& motions);
  /// Attempts one step. Returns nothing if it was rejected and must be tried again. Throws a
  /// `SolveError` if the run cannot continue.
  std::optional<DenseStep> tryStep();
  /// Advances to the end of a step that was computed earlier.
  void pass(const DenseStep& denseStep);
  /// Returns to the start of the last step, so that it can be taken again.
  void takeBack(const DenseStep& denseStep);
  /// Must be called before the first step, and whenever the mobility solver has changed its
  /// discretization.
  void restart();

 private:
  using State = Kinematics::State;

  // Bounds on speeds within a step.
  struct SpeedBounds {
    double fastest = 0;  // the speed of any point
    double closing = 0;  // the closing speed of any gap
  };

  Instant instantOf(double time, const State& state) const;
  State rateFrom(const Instant& at, const State& state, const std::vector<RigidMotion>& motions);
  State freeRateAt(double time, const State& state);
  std::optional<DenseStep> stepApart();
  std::optional<DenseStep> stepInContact();
  double fractionAbove(double gap, double stride, const DenseStep& denseStep);
  double fractionAtLeastGap(const DenseStep& denseStep, double low, double high) const;
  std::nullopt_t shorten();

  const CollisionQuery& collisions_;
  const Kinematics& kinematics_;
  const TrajectoryOptions& timing_;
  Vec3 stream_;
  State streamRate_;
  std::function<MobilitySolver::Result(const MobilitySolver::Request&)> solve_;
  double time_ = 0;
  State state_;
  State rate_;  // the time derivative at `state_`, or empty
  int steps_ = 0;
  double step_ = 0;
  int wariness_ = 0;
  SpeedBounds pace_;
  SpeedBounds lastPace_;  // from the last solve alone
  CollisionQuery::Obstacle obstacle_;
};

}  // namespace stokeslet
