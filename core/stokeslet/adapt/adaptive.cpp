#include "stokeslet/adapt/adaptive.h"

#include <algorithm>
#include <utility>

#include "stokeslet/adapt/adaptive_driver.h"
#include "stokeslet/adapt/adaptive_suspension.h"
#include "stokeslet/geometry/smooth/shape_deviation.h"
#include "stokeslet/physics/automatic_motion.h"
#include "stokeslet/post/body_resistance.h"

namespace stokeslet {
namespace {

// The quantities of interest are the logarithms of the matrix's diagonal, so that the six rigid
// motions have equal weight.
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

void extrapolate(Solution& last, const Solution& before, double weight, double /*viscosity*/) {
  const auto extend = [weight](auto& value, const auto& earlier) {
    value += weight * (value - earlier);
  };
  const auto sizesOf = [](const Solution& solution, int b) {
    const Surface::BodyShape& body = solution.flow.surface().bodies()[b];
    return Vec2(body.area, body.volume);
  };
  last.extrapolatedSizes.resize(2, count(last.loads));
  for (int b = 0; b < count(last.loads); ++b) {
    last.extrapolatedSizes.col(b) = (1 + weight) * sizesOf(last, b) - weight * sizesOf(before, b);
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

// The factor by which extrapolation has multiplied a body's error estimate.
double gainOf(const ErrorEstimate& last, const Refinement& refinement, int body) {
  return last.ofBody[body] > 0 ? refinement.estimates[body] / last.ofBody[body] : 1;
}

template <class Result>
Adapted<Result> conclude(Result result, Refinement refinement) {
  for (int b = 0; b < result.error.ofBody.size(); ++b) {
    const double gain = gainOf(result.error, refinement, b);
    result.error.absoluteErrors.col(b) *= gain;
    if constexpr (std::is_same_v<Result, Resistance>) result.bodies[b].errorBound *= gain;
  }
  const Surface& surface = *result.origin->surface;
  for (Index k = 0; k < result.error.ofPort.size(); ++k) {
    result.error.ofPort[k] *=
        gainOf(result.error, refinement, surface.shells()[surface.ports()[k].shell].body);
  }
  result.error.ofBody = refinement.estimates;
  if (refinement.shortfall.empty()) {
    // The error estimate accounts for thin gaps, and has met the target.
    result.warnings = result.warnings.without(WarningKind::ThinGap);
  } else {
    result.warnings.add(WarningKind::TargetMissed, refinement.shortfall);
  }
  return {std::move(result), std::move(refinement)};
}

// The last three results, which the refinement may still need for extrapolation or as a fallback.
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

void extrapolate(Permeability& last, const Permeability& before, double weight,
                 double /*viscosity*/) {
  last.tensor += weight * (last.tensor - before.tensor);
}

bool isSameDiscretization(const CombinedSurface& first, const CombinedSurface& second) {
  const Surface& a = *first.surface;
  const Surface& b = *second.surface;
  const auto hasSlipErrors = [](const CombinedSurface& surface) {
    return surface.deviation && !surface.deviation->velocityUncertainty.isZero(0);
  };
  if (hasSlipErrors(first) || hasSlipErrors(second)) return false;
  const auto sameCell = [](const CurvedCell& x, const CurvedCell& y) {
    return x.lattice == y.lattice && x.degree == y.degree;
  };
  return a.space() == b.space() && a.mesh().pointCount() == b.mesh().pointCount() &&
         a.mesh().triangleCount() == b.mesh().triangleCount() && a.cellCount() == b.cellCount() &&
         a.mesh().points == b.mesh().points && a.mesh().triangles == b.mesh().triangles &&
         (a.curved() == nullptr) == (b.curved() == nullptr) &&
         (a.curved() == nullptr || std::equal(a.curved()->all().begin(), a.curved()->all().end(),
                                              b.curved()->all().begin(), sameCell));
}

// `solveOn` takes a surface, the options for that surface, and a `Progress`.
template <class Result, class SolveOn>
Adapted<Result> refineWith(const std::vector<Body>& bodies, const Fluid& fluid,
                           const SolveOptions& options, const SolveOn& solveOn,
                           const Progress& progress) {
  AdaptiveDriver driver(bodies, goalOf(options), fluid, options);
  Recent<Result> found;
  Refinement refinement = driver.run(
      [&](const auto& surface, const SolveOptions& chosen, const Progress& part) {
        found.add(solveOn(surface, chosen, part));
        return levelOf(found.last, driver.original());
      },
      progress);
  found.settle(refinement);
  if (refinement.extrapolated())
    extrapolate(found.last, found.before, refinement.weight, fluid.viscosity);
  return conclude(std::move(found.last), std::move(refinement));
}

SolveOptions withGoal(SolveOptions options, const AccuracyGoal& goal) {
  options.targetAccuracy = goal.accuracy;
  options.maximumTriangles = goal.maximumTriangles;
  return options;
}

}  // namespace

// The refinement takes the same steps as it would in a new solver, so that no result depends on
// earlier solves. `solveOn` takes a `MeshSolver`, followed by the arguments that `refineWith`
// passes.
template <class Result, class SolveOn>
Adapted<Result> Solver::refine(const std::vector<Body>& bodies, const Fluid& fluid,
                               const SolveOptions& options, const SolveOn& solveOn,
                               const Progress& progress) {
  if (!std::equal(keptInputs_.begin(), keptInputs_.end(), bodies.begin(), bodies.end())) {
    keptInputs_.assign(bodies.begin(), bodies.end());
    keptSurface_.reset();
    keptSolves_ = 0;
  }
  int solves = 0;
  Adapted<Result> adapted = refineWith<Result>(
      bodies, fluid, options,
      [&](std::shared_ptr<const CombinedSurface> surface, const SolveOptions& chosen,
          const Progress& part) {
        const std::shared_ptr<const CombinedSurface> kept = keptSurface_.lock();
        const bool isKept = kept && isSameDiscretization(*kept, *surface);
        if (++solves < keptSolves_ && !isKept) {
          MeshSolver passing;
          return solveOn(passing, surface, chosen, part);
        }
        if (isKept) surface = kept;
        keptSurface_ = surface;
        return solveOn(kept_, surface, chosen, part);
      },
      progress);
  keptSolves_ = solves;
  return adapted;
}

Adapted<Solution> Solver::solveAndReport(const std::vector<Body>& bodies, const Fluid& fluid,
                                         SolveOptions options, const Progress& progress) {
  if (!hasChosenMotions(bodies)) {
    std::vector<Body> chosen = bodies;
    std::vector<std::string> notes = chooseMotions(chosen, fluid);
    Adapted<Solution> adapted = solveChosen(chosen, fluid, std::move(options), progress);
    adapted.result.notes = std::move(notes);
    return adapted;
  }
  return solveChosen(bodies, fluid, std::move(options), progress);
}

Adapted<Solution> Solver::solveChosen(const std::vector<Body>& bodies, const Fluid& fluid,
                                      SolveOptions options, const Progress& progress) {
  const AccuracyGoal goal = goalOf(options);
  if (goal.accuracy == 0) return {kept_.solve(bodies, fluid, options, progress)};
  requireReachable(goal, options);
  if (auto adapted = solveSuspensionToAccuracy(bodies, goal, fluid, options, progress))
    return std::move(*adapted);
  options.prepareRigidMotions = false;
  return refine<Solution>(
      bodies, fluid, options,
      [&](MeshSolver& solver, const auto& surface, const SolveOptions& chosen,
          const Progress& part) {
        return solver.solveOn(surface, {bodies, *surface}, fluid, chosen, part);
      },
      progress);
}

Adapted<Resistance> Solver::resistance(const std::vector<Body>& bodies, const Fluid& fluid,
                                       const SolveOptions& options, const Progress& progress) {
  if (options.usedTarget() == 0)
    return {resistanceOfMesh(kept_.setUp(), bodies, fluid, options, progress)};
  requireReachable(goalOf(options), options);
  std::vector<Body> aboutCentroids = asFixed(bodies);
  for (Body& body : aboutCentroids) body.center.reset();
  const Fluid still = fluid.atRest();
  Adapted<Resistance> adapted = refine<Resistance>(
      aboutCentroids, still, options,
      [&](MeshSolver& solver, const auto& surface, const SolveOptions& chosen,
          const Progress& part) {
        solver.setUp().update(surface, still, chosen);
        return resistanceOn(solver.setUp(), aboutCentroids, still, chosen, part);
      },
      progress);
  moveToCenters(adapted.result, bodies);
  return adapted;
}

Permeability computePermeability(const std::vector<Body>& bodies, const Periods& periods,
                                 const SolveOptions& options, const Progress& progress) {
  return permeabilityToAccuracy(bodies, goalOf(options), periods, options, progress).result;
}

Adapted<Solution> solveToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                  const Fluid& fluid, const SolveOptions& options,
                                  const Progress& progress) {
  return Solver().solveAndReport(bodies, fluid, withGoal(options, goal), progress);
}

Adapted<Resistance> resistanceToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                         const Fluid& fluid, const SolveOptions& options,
                                         const Progress& progress) {
  return Solver().resistance(bodies, fluid, withGoal(options, goal), progress);
}

Adapted<Permeability> permeabilityToAccuracy(const std::vector<Body>& bodies,
                                             const AccuracyGoal& goal, const Periods& periods,
                                             const SolveOptions& options,
                                             const Progress& progress) {
  if (goal.accuracy == 0) return {permeabilityOfMesh(bodies, periods, options, progress)};
  requireReachable(goal, options);
  requireSolids(bodies);
  const std::vector<Body> fixed = asFixed(bodies);
  const Fluid fluid = fluidIn(periods);
  if (auto adapted = suspensionPermeabilityToAccuracy(fixed, goal, fluid, options, progress))
    return std::move(*adapted);
  return refineWith<Permeability>(fixed, fluid, withGoal(options, goal), permeabilityOn, progress);
}

}  // namespace stokeslet
