#include "dynamics/stepper.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/runge_kutta.h"

namespace stokeslet {
namespace {

constexpr int kWariness = 3;

// The size of a change of state, as a displacement over the body's radius or as an angle.
double lengthOfChange(const Kinematics::State& change) { return 2 * change.cwiseAbs().maxCoeff(); }

}  // namespace

Stepper::Stepper(const CollisionQuery& collisions, const TrajectoryOptions& timing,
                 const Vec3& stream,
                 std::function<MobilitySolver::Result(const MobilitySolver::Request&)> solve)
    : collisions_(collisions),
      kinematics_(*collisions.mobility().kinematics()),
      timing_(timing),
      stream_(stream),
      solve_(std::move(solve)),
      state_(kinematics_.startState()) {
  const std::vector<Pose> poses = kinematics_.posesAt(0, state_);
  streamRate_ = kinematics_.rateOf(state_, poses,
                                   std::vector<RigidMotion>(poses.size(), {Vec3::Zero(), stream}));
}

double Stepper::slack() const {
  const double radius = *std::min_element(collisions_.radii().begin(), collisions_.radii().end());
  return std::clamp(0.3 * std::sqrt(timing_.stepTolerance) * radius,
                    0.002 * collisions_.minimumGap(), 0.05 * collisions_.minimumGap());
}

Instant Stepper::instantOf(double time, const State& state) const {
  return {time, kinematics_.posesAt(time, state)};
}

Stepper::State Stepper::rateFrom(const Instant& at, const State& state,
                                 const std::vector<RigidMotion>& motions) {
  Box velocities;
  double drift = 0;
  double spin = 0;
  for (int b = 0; b < count(motions); ++b) {
    const Vec3 velocity = motions[b].at(at.poses[b].position);
    velocities.extend(velocity);
    drift = std::max(drift, (velocity - stream_).norm());
    spin = std::max(spin, motions[b].angularVelocity.norm() * collisions_.radii()[b]);
  }
  spin += kinematics_.fastestStroke(at.time);
  lastPace_ = {drift + spin, std::max(velocities.diagonal().norm(), drift) + 2 * spin};
  pace_ = {std::max(pace_.fastest, lastPace_.fastest), std::max(pace_.closing, lastPace_.closing)};
  return kinematics_.rateOf(state, at.poses, motions);
}

Stepper::State Stepper::freeRateAt(double time, const State& state) {
  const Instant at = instantOf(time, state);
  return rateFrom(at, state,
                  kinematics_.anyFree()
                      ? solve_({at, MobilitySolver::Detail::Motions, {}, {}, timing_.stepTolerance})
                            .solution.motions
                      : collisions_.mobility().conditionsAt(at).motions);
}

void Stepper::startWith(const std::vector<RigidMotion>& motions) {
  if (!inContact()) rate_ = rateFrom(instantOf(time_, state_), state_, motions);
}

void Stepper::pass(const DenseStep& denseStep) {
  time_ = denseStep.end();
  state_ = denseStep.at(denseStep.used);
  steps_ = denseStep.steps;
  step_ = denseStep.nextStep;
  wariness_ = denseStep.contactStepsLeft;
  rate_ = State();
  pace_ = lastPace_ = {};
}

void Stepper::restart() {
  rate_ = State();
  if (collisions_.clearanceAt(instantOf(time_, state_)).kept <= collisions_.minimumGap() + slack())
    wariness_ = kWariness;
}

void Stepper::takeBack(const DenseStep& denseStep) {
  time_ = denseStep.time;
  state_ = denseStep.at(0);
  step_ = denseStep.length;
  wariness_ = denseStep.inContact ? kWariness : 0;
  restart();
}

std::optional<DenseStep> Stepper::tryStep() {
  if (steps_ >= timing_.maximumSteps) {
    throw SolveError(message("it took all ", timing_.maximumSteps,
                             " steps. Raise MaximumSteps or StepTolerance."));
  }
  ++steps_;
  obstacle_ = {};
  if (rate_.size() == 0 && (step_ == 0 || !inContact())) rate_ = freeRateAt(time_, state_);
  if (step_ == 0) {
    step_ = 0.1 / (rate_ - streamRate_).cwiseAbs().maxCoeff();
    if (!(step_ < 1e6 * timing_.endTime)) step_ = timing_.endTime;
  }
  step_ = std::min(step_, kinematics_.longestStep(time_));
  return inContact() ? stepInContact() : stepApart();
}

std::nullopt_t Stepper::shorten() {
  if (step_ * pace_.fastest <= collisions_.resolution(obstacle_))
    throw SolveError(obstacle_.text());
  step_ /= 2;
  return std::nullopt;
}

std::optional<DenseStep> Stepper::stepApart() {
  step_ = std::min(step_, timing_.endTime - time_);
  const RungeKuttaStep<State> next(state_, rate_, step_, [&](double fraction, const State& state) {
    const double time = time_ + fraction * step_;
    if (!obstacle_) obstacle_ = collisions_.clearanceAt(instantOf(time, state)).obstacle;
    return obstacle_ ? state : freeRateAt(time, state);
  });
  if (obstacle_) return shorten();
  const double excess = lengthOfChange(next.error) / timing_.stepTolerance;
  if (!(excess <= 1)) {
    step_ *= stepFactor(excess);
    return std::nullopt;
  }
  DenseStep denseStep{time_, step_, 1, Eigen::MatrixXd(state_.size(), 5), false, steps_};
  const State change = next.end - state_;
  const State early = step_ * rate_ - change;
  denseStep.terms << state_, change, early, change - step_ * next.endRate - early, next.bulge;
  const double least = collisions_.minimumGap();
  const double stride = collisions_.finestEdge() / 4;
  denseStep.used =
      fractionAbove(least, least > 0 ? std::min(stride, least / 2) : stride, denseStep);
  if (obstacle_) return shorten();
  denseStep.contactStepsLeft = denseStep.used < 1 ? kWariness : 0;
  denseStep.nextStep = denseStep.used < 1 ? 0 : step_ * stepFactor(excess);
  const SpeedBounds atEnd = lastPace_;
  pass(denseStep);
  if (denseStep.used < 1) return denseStep;
  rate_ = next.endRate;
  pace_ = atEnd;
  return denseStep;
}

// The fraction of the step before a maintained gap falls below `gap`. A thin body could pass right
// through another between two stages, so the dense output is sampled often enough that no gap can
// close by more than its clearance or `stride` between samples.
double Stepper::fractionAbove(double gap, double stride, const DenseStep& denseStep) {
  double before = 0;
  for (double done = 0; collisions_.mayMeet();) {
    const CollisionQuery::Clearance clearance =
        collisions_.clearanceAt(instantOf(time_ + done * step_, denseStep.at(done)));
    if (clearance.kept < gap) return fractionAtLeastGap(denseStep, before, done);
    obstacle_ = clearance.obstacle;
    if (obstacle_ || done == 1) break;
    before = done;
    done = std::min(1.0, done + std::max(clearance.room - std::max(gap, 0.0), stride) /
                                    (pace_.closing * step_));
  }
  return 1;
}

double Stepper::fractionAtLeastGap(const DenseStep& denseStep, double low, double high) const {
  for (int halving = 0; halving < 40; ++halving) {
    const double middle = (low + high) / 2;
    const double gap =
        collisions_.clearanceAt(instantOf(time_ + middle * step_, denseStep.at(middle))).kept;
    (gap < collisions_.minimumGap() ? high : low) = middle;
    if (low == middle && gap < (1 + 1e-6) * collisions_.minimumGap()) break;
  }
  return low;
}

// The steps do not depend on `EndTime`, so a continued run takes the same steps as an uninterrupted
// one.
std::optional<DenseStep> Stepper::stepInContact() {
  const double allowed = std::sqrt(timing_.stepTolerance);
  const double tolerance = std::pow(10, std::floor(std::log10(0.05 * allowed)));
  const double radius = *std::min_element(collisions_.radii().begin(), collisions_.radii().end());
  const double margin = std::clamp(step_ * pace_.closing, slack(), std::max(slack(), radius / 2));
  const ContactConstraints first(collisions_, time_, state_,
                                 pace_.closing > 0 ? margin : radius / 2);
  const MobilitySolver::Result early =
      solve_({first.instant(), MobilitySolver::Detail::Motions, first.over(step_), {}, tolerance});
  obstacle_ = first.squeezeOver(step_, early.solution.motions);
  if (obstacle_) return shorten();
  pace_ = {};
  const State rate = rateFrom(first.instant(), state_, early.solution.motions);
  const State guess = state_ + step_ * rate;
  obstacle_ = collisions_.clearanceAt(instantOf(time_ + step_, guess)).obstacle;
  if (obstacle_) return shorten();

  const ContactConstraints second(collisions_, time_ + step_, guess,
                                  slack() + 2 * allowed * radius);
  const MobilitySolver::Result late =
      solve_({second.instant(),
              MobilitySolver::Detail::Motions,
              second.changing(early.solution.motions, first.instant(), step_ / 2),
              {},
              tolerance});
  State end = guess + step_ / 2 * (rateFrom(second.instant(), guess, late.solution.motions) - rate);
  if (lengthOfChange(end - guess) <= allowed)
    obstacle_ = keepApart(collisions_, time_ + step_, end);
  if (obstacle_) return shorten();
  const double excess = lengthOfChange(end - guess) / allowed;
  const double factor = std::isnan(excess) ? 0.2 : std::clamp(0.8 / std::sqrt(excess), 0.2, 3.0);
  if (!(excess <= 1)) {
    step_ *= factor;
    return std::nullopt;
  }
  DenseStep denseStep{time_,  step_,         1, Eigen::MatrixXd(state_.size(), 3), true,
                      steps_, step_ * factor};
  denseStep.terms << state_, end - state_, guess - end;
  fractionAbove(-kInfinity, std::max(collisions_.minimumGap(), collisions_.finestEdge() / 4),
                denseStep);
  if (obstacle_) return shorten();
  const bool touched = !early.contactForces.isZero(0) || !late.contactForces.isZero(0);
  denseStep.contactStepsLeft = touched ? kWariness : wariness_ - 1;
  if (denseStep.contactStepsLeft == 0 &&
      collisions_.clearanceAt(instantOf(denseStep.end(), end)).kept <=
          collisions_.minimumGap() + slack())
    denseStep.contactStepsLeft = 1;
  const SpeedBounds atEnd = lastPace_;
  pass(denseStep);
  pace_ = atEnd;
  return denseStep;
}

}  // namespace stokeslet
