#include "stokeslet/adapt/adaptive.h"

#include <algorithm>
#include <utility>

#include "stokeslet/results/suspension.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {
namespace {

// A row for each body: its loads and its motion about a point near its centroid.
Level levelOf(const Solution& solution, const Surface& original) {
  Level level{solution.error, Eigen::MatrixXd(count(solution.loads), 21), false};
  level.scales = level.figures;
  for (int b = 0; b < count(solution.loads); ++b) {
    const BodyLoads& loads = solution.loads[b];
    const RigidMotion& motion = solution.flow.motions[b];
    const Vec3& centroid = original.bodies()[b].centroid;
    const Vec3 arm = motion.center - centroid;
    const Mat3 moment = loads.force * arm.transpose();
    const Mat3 stresslet =
        loads.stresslet + (moment + moment.transpose()) / 2 - moment.trace() / 3 * Mat3::Identity();
    level.figures.row(b) << loads.force.transpose(),
        (loads.torque + arm.cross(loads.force)).transpose(), motion.at(centroid).transpose(),
        motion.angularVelocity.transpose(), stresslet.reshaped().transpose();
    for (Index q = 0; q < 4; ++q) {
      // What has no bar was given.
      level.scales.block<1, 3>(b, 3 * q).setConstant(
          solution.error.bars(q, b) > 0 ? solution.error.sizes(q, b) : kInfinity);
    }
    level.scales.row(b).tail<9>().setConstant(
        std::max(stresslet.norm(), solution.error.sizes(1, b)));
  }
  return level;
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
    const Mat6 errorBound = body.errorBound;
    const bool hasViscosity = body.viscosityVolume != 0;
    body = describeResistance(body.linear + weight * (body.linear - before.bodies[b].linear),
                              body.center, viscosity);
    body.volume = volume;
    body.errorBound = errorBound;
    if (!hasViscosity) body.viscosityVolume = body.highFrequencyViscosityVolume = 0;
  }
}

// By how much extrapolation has lowered a body's estimate.
double gainOf(const ErrorEstimate& last, const Refinement& refinement, int body) {
  return last.ofBody[body] > 0 ? refinement.estimates[body] / last.ofBody[body] : 1;
}

template <class Result>
Adapted<Result> conclude(Result result, Refinement refinement) {
  for (int b = 0; b < result.error.ofBody.size(); ++b)
    result.error.bars.col(b) *= gainOf(result.error, refinement, b);
  result.error.ofBody = refinement.estimates;
  for (std::size_t i = 0; i < refinement.start->warnings.size(); ++i) {
    if (!refinement.meshes.empty() && refinement.start->warnings.kindOf(i) == WarningKind::United)
      result.warnings.add(WarningKind::United, refinement.start->warnings[i]);
  }
  if (!refinement.shortfall.empty())
    result.warnings.add(WarningKind::TargetMissed, refinement.shortfall);
  return {std::move(result), std::move(refinement)};
}

// The results that a refinement may still need.
template <class Result>
struct Recent {
  void add(Result result) {
    earlier = std::exchange(before, std::exchange(last, std::move(result)));
  }
  void settle(const Refinement& refinement) {
    if (refinement.lastRejected) last = std::exchange(before, std::move(earlier));
  }

  Result last;
  Result before;
  Result earlier;
};

SolveOptions forRefining(SolveOptions options, const AccuracyGoal& goal) {
  if (traitsOf(options.method).forComparison) {
    throw InputError(
        "TargetAccuracy does not work with the methods for comparison. Set Method to Automatic, or "
        "set TargetAccuracy to 0.");
  }
  options.estimateError = options.locateError = true;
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
  Recent<Solution> found;
  Solution& last = found.last;
  std::shared_ptr<const CombinedSurface> first;
  Refinement refinement = refineUntil(
      bodies, goal,
      [&](const std::vector<Body>& current, const Progress& part) {
        found.add(solve(current, fluid, options, part));
        if (!first) first = last.origin;
        return levelOf(last, *first->surface);
      },
      progress);
  found.settle(refinement);
  if (refinement.extrapolated()) extrapolate(last, found.before, refinement.weight);
  return conclude(std::move(last), std::move(refinement));
}

Adapted<Resistance> resistanceToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                         const Fluid& fluid, SolveOptions options,
                                         const Progress& progress) {
  options = forRefining(options, goal);
  std::vector<Body> aboutCentroids = bodies;
  for (Body& body : aboutCentroids) body.center.reset();
  Recent<Resistance> found;
  Resistance& last = found.last;
  Refinement refinement = refineUntil(
      aboutCentroids, goal,
      [&](const std::vector<Body>& current, const Progress& part) {
        found.add(computeResistance(current, fluid, options, part));
        return Level{last.error, figuresOf(last), false};
      },
      progress);
  found.settle(refinement);
  if (refinement.extrapolated())
    extrapolate(last, found.before, refinement.weight, fluid.viscosity);
  moveToCenters(last, bodies);
  for (int b = 0; b < count(last.bodies); ++b)
    last.bodies[b].errorBound *= gainOf(last.error, refinement, b);
  return conclude(std::move(last), std::move(refinement));
}

}  // namespace stokeslet
