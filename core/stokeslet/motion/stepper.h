#pragma once

#include "stokeslet/motion/contact_limits.h"
#include "stokeslet/motion/leg.h"
#include "stokeslet/motion/trajectory.h"

namespace stokeslet {

/// Takes the steps of a run. Bodies that are apart take Dormand and Prince's. Contacts put kinks in
/// the paths, where a high order gains nothing, so with those they take Heun's.
class Stepper {
 public:
  /// `solve` is the mover's. Speeds count relative to `stream`, the fluid's uniform velocity.
  Stepper(const GapWatch& watch, const TrajectoryOptions& timing, const Vec3& stream,
          std::function<Mover::Answer(const Mover::Question&)> solve);

  double time() const { return time_; }
  int steps() const { return steps_; }
  bool inContact() const { return wariness_ > 0; }
  /// A gap that is this much wider than the least counts as closed.
  double slack() const;

  /// Saves a solve, if the bodies are apart.
  void startWith(const std::vector<RigidMotion>& motions);
  /// Nothing if the step must be tried again. Throws a SolveError if the run cannot go on.
  std::optional<Leg> tryStep();
  /// Goes to the end of a step that was taken before.
  void pass(const Leg& leg);
  /// Goes back to the start of the last step, which is to be taken again.
  void takeBack(const Leg& leg);
  /// Call it before the first step, and whenever the mover has changed its discretization.
  void restart();

 private:
  using State = Kinematics::State;

  // Bounds on speeds within a step.
  struct Pace {
    double fastest = 0;  // of any point
    double closing = 0;  // of any gap
  };

  Instant instantOf(double time, const State& state) const;
  State rateFrom(const Instant& at, const State& state, const std::vector<RigidMotion>& motions);
  State freeRateAt(double time, const State& state);
  std::optional<Leg> stepApart();
  std::optional<Leg> stepInContact();
  double fractionAbove(double gap, double stride, const Leg& leg);
  double fractionAtLeastGap(const Leg& leg, double low, double high) const;
  std::nullopt_t shorten();

  const GapWatch& watch_;
  const Kinematics& kinematics_;
  const TrajectoryOptions& timing_;
  Vec3 stream_;
  State streamRate_;
  std::function<Mover::Answer(const Mover::Question&)> solve_;
  double time_ = 0;
  State state_;
  State rate_;  // there, or empty
  int steps_ = 0;
  double step_ = 0;
  int wariness_ = 0;
  Pace pace_;
  Pace lastPace_;  // of the last solve
  GapWatch::Obstacle obstacle_;
};

}  // namespace stokeslet
