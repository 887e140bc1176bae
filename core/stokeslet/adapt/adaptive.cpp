#include "stokeslet/adapt/adaptive.h"

#include <algorithm>
#include <utility>

#include "stokeslet/adapt/crowd_pursuit.h"
#include "stokeslet/adapt/curved_refinement.h"
#include "stokeslet/mesh/bore.h"
#include "stokeslet/problem/touching_motions.h"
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
        (loads.torque + arm.cross(loads.force)).transpose(),
        (motion.at(centroid) - solution.meanVelocity).transpose(),
        motion.angularVelocity.transpose(), stresslet.reshaped().transpose();
    for (Index q = 0; q < 4; ++q) {
      // What has no bar was given.
      level.scales.block<1, 3>(b, 3 * q).setConstant(
          solution.error.bars(q, b) > 0 ? solution.error.sizes(q, b) : kInfinity);
    }
    level.scales.row(b).tail<9>().setConstant(
        std::max(stresslet.norm(), solution.error.sizes(1, b)));
  }
  // A channel has its conductances instead.
  const Eigen::VectorXd conductances = solution.ports.conductance.diagonal();
  level.figures.conservativeResizeLike(
      Eigen::MatrixXd::Zero(count(solution.loads), 21 + conductances.size()));
  level.scales.conservativeResizeLike(
      Eigen::MatrixXd::Constant(count(solution.loads), level.figures.cols(), kInfinity));
  for (Index k = 0; k < conductances.size(); ++k) {
    const int b = original.shells()[original.ports()[k].shell].body;
    level.scales.row(b).head<21>().setConstant(kInfinity);
    level.figures(b, 21 + k) = level.scales(b, 21 + k) = conductances[k];
  }
  return level;
}

// The logarithms of the diagonal, so that each of the six motions counts alike.
Level levelOf(const Resistance& resistance, const Surface& /*original*/) {
  return {
      resistance.error,
      resistance.matrix.diagonal().array().log().reshaped(6, count(resistance.bodies)).transpose(),
      false};
}

Level levelOf(const Permeability& permeability, const Surface& original) {
  const Vec3 roots = permeability.tensor.diagonal().cwiseSqrt();
  const auto forEachBody = [&](const Mat3& numbers) -> Eigen::MatrixXd {
    return numbers.reshaped().transpose().replicate(original.bodyCount(), 1);
  };
  return {permeability.error, forEachBody(permeability.tensor), false,
          forEachBody(roots * roots.transpose())};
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
  extend(last.meanVelocity, before.meanVelocity);
  extend(last.meanPressureGradient, before.meanPressureGradient);
  extend(last.ports.flowRates, before.ports.flowRates);
  extend(last.ports.pressures, before.ports.pressures);
  extend(last.ports.conductance, before.ports.conductance);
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
  const Surface& surface = *refinement.start->surface;
  for (Index k = 0; k < result.error.ofPort.size(); ++k) {
    result.error.ofPort[k] *=
        gainOf(result.error, refinement, surface.shells()[surface.ports()[k].shell].body);
  }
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

void requireReachable(const AccuracyGoal& goal, const SolveOptions& options) {
  if (traitsOf(options.method).forComparison) {
    throw InputError(
        "TargetAccuracy does not work with the methods for comparison. Set Method to Automatic, or "
        "set TargetAccuracy to 0.");
  }
  validateGoal(goal);
  requireDegree(options.degree);
  if (goal.accuracy < 1e-6 && options.method != Method::Automatic &&
      options.method != Method::Curved) {
    throw InputError(message("TargetAccuracy is ", goal.accuracy,
                             ", and flat triangles reach only ",
                             "1e-6. Set Method to Automatic, or raise TargetAccuracy."));
  }
}

// About how long flat triangles will take from here, as a number of them to solve once.
double likelyCostOfFacets(const ErrorEstimate& error, const AccuracyGoal& goal) {
  const double excess = (error.ofBody - error.ofGeometry).maxCoeff() / goal.accuracy;
  return excess <= 1 ? 0 : 2.5 * static_cast<double>(error.share.size()) * std::max(2.0, excess);
}

// Solves on the surface that is given, or else on the bodies' own.
template <class Result>
using SolveStep =
    std::function<Result(const std::vector<Body>&, const std::shared_ptr<const CombinedSurface>&,
                         const SolveOptions&, const Progress&)>;

// Takes the bodies to the goal with flat triangles or curved cells, whichever is quicker.
template <class Result>
class Pursuit {
 public:
  Pursuit(const std::vector<Body>& bodies, const AccuracyGoal& goal, const Fluid& fluid,
          SolveOptions options, SolveStep<Result> step)
      : bodies_(bodies),
        goal_(goal),
        fluid_(fluid),
        options_(std::move(options)),
        step_(std::move(step)),
        start_(std::make_shared<CombinedSurface>(
            combine({bodies.begin(), bodies.end()}, options_.ranks, fluid.space()))) {}

  Refinement run(const Progress& progress) {
    if (options_.method == Method::Curved ||
        (options_.method == Method::Automatic &&
         (hasCurvedCells({bodies_.begin(), bodies_.end()}, *start_) ||
          isCoarserThanBore(*start_->surface)))) {
      makeCurved().start(fluid_);
      return byCurves(progress);
    }
    if (options_.method != Method::Automatic || fluid_.regularization > 0)
      return byFacets(kInfinity, progress);
    const double cost = makeCurved().likelyCost();
    int solves = 0;
    // In a channel, flat triangles are seldom good enough as they come.
    const double triangles = start_->surface->mesh().triangleCount();
    if (cost > (start_->surface->ports().empty() ? 2 * triangles : 40000 + 4 * triangles)) {
      // Flat triangles converge more slowly at creases, and are not refined across seams.
      Refinement first = byFacets(start_->surface->periodsOfSeams() ? 0
                                  : curved_->hasCreases()           ? cost / 2
                                                                    : cost,
                                  progress);
      if (!gaveUp_) return first;
      solves = first.solves;
    }
    std::optional<Refinement> refinement = tryCurves(progress);
    if (!refinement) refinement = byFacets(kInfinity, progress);
    refinement->solves += solves;
    return *refinement;
  }

  Recent<Result> found;

 private:
  CurvedRefinement& makeCurved() { return curved_.emplace(bodies_, start_, goal_, options_); }

  Refinement byCurves(const Progress& progress) {
    return curved_->run(
        [&](const auto& surface, const SolveOptions& options, const Progress& part) {
          found.last = step_(bodies_, surface, options, part);
          return found.last.error;
        },
        progress);
  }

  // The smooth shapes may cross where the facets do not, and facets may fit where cells do not.
  std::optional<Refinement> tryCurves(const Progress& progress) {
    try {
      if (curved_->start(fluid_)) return byCurves(progress);
    } catch (const MotionAtTouch&) {
      throw;
    } catch (const InputError&) {
      return std::nullopt;
    } catch (const SolveError&) {
      return std::nullopt;
    }
    return std::nullopt;
  }

  // Gives up as soon as the rest looks like costing more than `limit`.
  Refinement byFacets(double limit, const Progress& progress) {
    SolveOptions options = optionsToward(goal_.accuracy, options_);
    options.method = resolve(options.method);
    bool first = true;
    Refinement refinement = refineUntil(
        bodies_, goal_,
        [&](const std::vector<Body>& current, const Progress& part) {
          found.add(step_(current, std::exchange(first, false) ? start_ : nullptr, options, part));
          Level level = levelOf(found.last, *start_->surface);
          gaveUp_ = level.giveUp = likelyCostOfFacets(level.error, goal_) > limit;
          return level;
        },
        progress, start_);
    found.settle(refinement);
    return refinement;
  }

  const std::vector<Body>& bodies_;
  const AccuracyGoal& goal_;
  const Fluid& fluid_;
  SolveOptions options_;
  SolveStep<Result> step_;
  std::shared_ptr<const CombinedSurface> start_;
  std::optional<CurvedRefinement> curved_;
  bool gaveUp_ = false;
};

}  // namespace

Adapted<Solution> solveToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                  const Fluid& fluid, SolveOptions options,
                                  const Progress& progress) {
  requireReachable(goal, options);
  if (auto adapted = solveCrowdToAccuracy(bodies, goal, fluid, options, progress))
    return std::move(*adapted);
  options.prepareRigidMotions = false;
  Pursuit<Solution> pursuit(bodies, goal, fluid, options,
                            [&](const std::vector<Body>& current, const auto& surface,
                                const SolveOptions& chosen, const Progress& part) {
                              return surface ? Solver().solveOn(surface, {current, *surface}, fluid,
                                                                chosen, part)
                                             : solve(current, fluid, chosen, part);
                            });
  Refinement refinement = pursuit.run(progress);
  Solution& last = pursuit.found.last;
  if (refinement.extrapolated()) extrapolate(last, pursuit.found.before, refinement.weight);
  return conclude(std::move(last), std::move(refinement));
}

Adapted<Resistance> resistanceToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                         const Fluid& fluid, SolveOptions options,
                                         const Progress& progress) {
  requireReachable(goal, options);
  std::vector<Body> aboutCentroids = bodies;
  for (Body& body : aboutCentroids) {
    body.center.reset();
    body.motion = Motion::Fixed;
  }
  const Fluid still = fluid.atRest();
  Pursuit<Resistance> pursuit(aboutCentroids, goal, still, std::move(options),
                              [&](const std::vector<Body>& current, const auto& surface,
                                  const SolveOptions& chosen, const Progress& part) {
                                SetUp setUp;
                                surface ? setUp.update(surface, still, chosen)
                                        : setUp.update(current, still, chosen);
                                return resistanceOn(setUp, current, still, chosen, part);
                              });
  Refinement refinement = pursuit.run(progress);
  Resistance& last = pursuit.found.last;
  if (refinement.extrapolated())
    extrapolate(last, pursuit.found.before, refinement.weight, fluid.viscosity);
  moveToCenters(last, bodies);
  for (int b = 0; b < count(last.bodies); ++b)
    last.bodies[b].errorBound *= gainOf(last.error, refinement, b);
  return conclude(std::move(last), std::move(refinement));
}

Adapted<Permeability> permeabilityToAccuracy(const std::vector<Body>& bodies,
                                             const AccuracyGoal& goal, const Periods& periods,
                                             const SolveOptions& options,
                                             const Progress& progress) {
  requireReachable(goal, options);
  requireSolids(bodies);
  const std::vector<Body> held = heldStill(bodies);
  const Fluid fluid = fluidIn(periods);
  if (auto adapted = crowdPermeabilityToAccuracy(held, goal, fluid, options, progress))
    return std::move(*adapted);
  Pursuit<Permeability> pursuit(held, goal, fluid, options,
                                [&](const std::vector<Body>& current, const auto& surface,
                                    const SolveOptions& chosen, const Progress& part) {
                                  return surface
                                             ? permeabilityOn(surface, chosen, part)
                                             : computePermeability(current, periods, chosen, part);
                                });
  Refinement refinement = pursuit.run(progress);
  Permeability& last = pursuit.found.last;
  if (refinement.extrapolated())
    last.tensor += refinement.weight * (last.tensor - pursuit.found.before.tensor);
  return conclude(std::move(last), std::move(refinement));
}

}  // namespace stokeslet
