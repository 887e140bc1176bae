#include "stokeslet/adapt/adaptive.h"

#include <algorithm>
#include <utility>

#include "stokeslet/results/suspension.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {
namespace {

// A row for each body: its loads and its motion, each times the root of its part in the power.
Eigen::MatrixXd figuresOf(const Solution& solution, const Surface& original) {
  Eigen::MatrixXd figures(count(solution.loads), 21);
  const double root = std::sqrt(solution.flow.fluid.viscosity);
  for (int b = 0; b < count(solution.loads); ++b) {
    const BodyLoads& loads = solution.loads[b];
    const RigidMotion& motion = solution.flow.motions[b];
    const double size = std::sqrt(original.bodies()[b].area / (4 * kPi));
    const double unit = root * std::sqrt(6 * kPi * size);
    figures.row(b) << loads.force.transpose() / unit, loads.torque.transpose() / (unit * size),
        loads.stresslet.reshaped().transpose() / (unit * size), unit * motion.velocity.transpose(),
        unit * size * motion.angularVelocity.transpose();
  }
  return figures;
}

// The logarithms of the diagonal, so that each of the six motions counts alike.
Eigen::MatrixXd figuresOf(const Resistance& resistance) {
  return resistance.matrix.diagonal()
      .array()
      .log()
      .reshaped(6, count(resistance.bodies))
      .transpose();
}

void extrapolate(Solution& last, const Solution& before, double weight) {
  const auto extend = [weight](auto& value, const auto& earlier) {
    value += weight * (value - earlier);
  };
  for (int b = 0; b < count(last.loads); ++b) {
    extend(last.loads[b].force, before.loads[b].force);
    extend(last.loads[b].torque, before.loads[b].torque);
    extend(last.loads[b].stresslet, before.loads[b].stresslet);
    extend(last.loads[b].power, before.loads[b].power);
    extend(last.motions[b].velocity, before.motions[b].velocity);
    extend(last.motions[b].angularVelocity, before.motions[b].angularVelocity);
  }
}

void extrapolate(Resistance& last, const Resistance& before, double weight, double viscosity) {
  last.matrix += weight * (last.matrix - before.matrix);
  for (int b = 0; b < count(last.bodies); ++b) {
    BodyResistance& body = last.bodies[b];
    const double volume = body.volume + weight * (body.volume - before.bodies[b].volume);
    const bool hasViscosity = body.viscosityVolume != 0;
    body = describeResistance(body.linear + weight * (body.linear - before.bodies[b].linear),
                              body.center, viscosity);
    body.volume = volume;
    if (!hasViscosity) body.viscosityVolume = body.highFrequencyViscosityVolume = 0;
  }
}

template <class Result>
Adapted<Result> conclude(Result result, Refinement refinement) {
  result.error.ofBody = refinement.estimates;
  if (!refinement.shortfall.empty())
    result.warnings.add(WarningKind::TargetMissed, refinement.shortfall);
  return {std::move(result), std::move(refinement)};
}

SolveOptions forRefining(SolveOptions options, const AccuracyGoal& goal) {
  if (options.method != Method::Linear) {
    throw InputError(
        "TargetAccuracy needs the Linear method. Choose it, or set TargetAccuracy to 0.");
  }
  options.estimateError = true;
  options.warnOfEstimate = false;  // the goal takes its place
  if (goal.accuracy > 0)
    options.tolerance = std::min(options.tolerance, std::max(1e-12, goal.accuracy / 100));
  return options;
}

}  // namespace

Adapted<Solution> solveToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                  const Fluid& fluid, SolveOptions options,
                                  const Progress& progress) {
  options = forRefining(options, goal);
  options.prepareRigidMotions = false;
  Solution last;
  Solution before;
  std::shared_ptr<const CombinedSurface> first;
  Refinement refinement = refineUntil(
      bodies, goal,
      [&](const std::vector<Body>& current, const Progress& part) {
        before = std::exchange(last, solve(current, fluid, options, part));
        if (!first) first = last.origin;
        return Level{last.error, figuresOf(last, *first->surface), true};
      },
      progress);
  if (refinement.extrapolated()) extrapolate(last, before, refinement.weight);
  return conclude(std::move(last), std::move(refinement));
}

Adapted<Resistance> resistanceToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                         const Fluid& fluid, SolveOptions options,
                                         const Progress& progress) {
  options = forRefining(options, goal);
  Resistance last;
  Resistance before;
  Refinement refinement = refineUntil(
      bodies, goal,
      [&](const std::vector<Body>& current, const Progress& part) {
        before = std::exchange(last, computeResistance(current, fluid, options, part));
        return Level{last.error, figuresOf(last), false};
      },
      progress);
  if (refinement.extrapolated()) extrapolate(last, before, refinement.weight, fluid.viscosity);
  return conclude(std::move(last), std::move(refinement));
}

}  // namespace stokeslet
