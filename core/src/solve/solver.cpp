#include "stokeslet/solver.h"
#include "adapt/refinement.h"
#include "physics/periodic/permeability.h"
#include "solve/forward.h"
#include "solve/resistance.h"

#include <algorithm>
#include <deque>

#include "estimate/thin_gaps.h"
#include "physics/automatic_motion.h"
#include "post/scene_results.h"
#include "solve/plan.h"
#include "solve/solve_flow.h"

namespace stokeslet {
namespace {

// The result on the final scene, and the one before it if the refinement has extrapolated.
template <class Result>
struct Outcome {
  std::shared_ptr<const Scene> scene;
  Result last;
  std::optional<Result> before;
  Refinement refinement;
};

// Solves once, or until the goal is met. `solveOn` takes a scene and a `Progress`, and `levelOf`
// takes its result and the scene.
template <class SolveOn, class LevelOf>
auto follow(Plan& plan, const AccuracyGoal& goal, const SolveOn& solveOn, const LevelOf& levelOf,
            const Progress& progress) {
  using Result = decltype(solveOn(plan.scene(), progress));
  plan.aimAt(goal, progress.part(0, 0.05));
  if (goal.accuracy == 0)
    return Outcome<Result>{plan.scene(), solveOn(plan.scene(), progress.part(0.05, 1))};
  // The last result may be rejected, and the two before it extrapolated.
  std::deque<std::pair<std::shared_ptr<const Scene>, Result>> recent;
  Refinement refinement = plan.refine(
      [&](const std::shared_ptr<const Scene>& scene, const Progress& part) {
        recent.emplace_front(scene, solveOn(scene, part));
        if (recent.size() > (scene->sharesSetUps() ? 1 : 3)) recent.pop_back();
        return levelOf(recent[0].second, *scene);
      },
      progress.part(0.05, 1));
  if (refinement.lastRejected) recent.pop_front();
  Outcome<Result> outcome{recent[0].first, std::move(recent[0].second), {}, std::move(refinement)};
  if (outcome.refinement.extrapolated()) outcome.before = std::move(recent[1].second);
  return outcome;
}

// The factor by which extrapolation multiplies each body's error estimate.
Eigen::VectorXd gainsOf(const ErrorEstimate& last, const Refinement& refinement) {
  return (last.ofBody.array() > 0).select(refinement.estimates.cwiseQuotient(last.ofBody), 1);
}

// Writes the plan's reason and the refinement's verdict into a result.
template <class Result>
Adapted<Result> conclude(Result result, Refinement refinement, const Plan& plan,
                         const Progress& progress) {
  std::string& reason = result.report.reason;
  reason = plan.reason() + (reason.empty() ? "" : " ") + reason;
  if (refinement.extrapolated()) {
    result.error.absoluteErrors *= gainsOf(result.error, refinement).asDiagonal();
    result.error.ofBody = refinement.estimates;
  }
  if (!refinement.shortfall.empty())
    result.warnings.add(WarningKind::TargetMissed, refinement.shortfall);
  progress.report(1);
  return {std::move(result), std::move(refinement)};
}

// The warnings about a mesh that was not refined, or whose refinement has missed the goal.
Warnings meshWarningsOf(const Scene& scene, const Fluid& fluid, const ErrorEstimate& error,
                        const Refinement& refinement) {
  Warnings warnings;
  if (refinement.solves == 0 || !refinement.shortfall.empty())
    warnings = ThinnestGap(scene, {}, fluid).warnings();
  if (refinement.solves == 0) warnings.add(largeErrorWarning(error));
  return warnings;
}

struct SolvedFlow {
  SceneFlow flow;
  Solution solution;
};

void extrapolate(SolvedFlow& finer, const SolvedFlow& coarser, const Refinement& refinement) {
  Solution& last = finer.solution;
  const Solution& before = coarser.solution;
  const double weight = refinement.weight;
  const auto extend = [weight](auto& value, const auto& earlier) {
    value += weight * (value - earlier);
  };
  const auto sizesOf = [](const SolvedFlow& solved, int b) {
    const Surface::BodyShape& body = solved.flow.scene().surfaceOf(0).bodies()[b];
    return Vec2(body.area, body.volume);
  };
  last.extrapolatedSizes.resize(2, count(last.loads));
  for (int b = 0; b < count(last.loads); ++b) {
    last.extrapolatedSizes.col(b) = (1 + weight) * sizesOf(finer, b) - weight * sizesOf(coarser, b);
    extend(last.loads[b].force, before.loads[b].force);
    extend(last.loads[b].torque, before.loads[b].torque);
    extend(last.loads[b].stresslet, before.loads[b].stresslet);
    extend(last.loads[b].power, before.loads[b].power);
    extend(last.motions[b].velocity, before.motions[b].velocity);
    extend(last.motions[b].angularVelocity, before.motions[b].angularVelocity);
  }
  for (const auto& physics : finer.flow.physics)
    physics->extrapolate(last, before, weight, gainsOf(last.error, refinement));
}

void extrapolate(Resistance& last, const Resistance& before, const Refinement& refinement,
                 double viscosity) {
  const double weight = refinement.weight;
  const Eigen::VectorXd gains = gainsOf(last.error, refinement);
  last.matrix += weight * (last.matrix - before.matrix);
  for (int b = 0; b < count(last.bodies); ++b) {
    BodyResistance& body = last.bodies[b];
    const double volume = body.volume + weight * (body.volume - before.bodies[b].volume);
    const Mat6 errorBound = gains[b] * body.errorBound;
    const bool hasViscosity = body.viscosityVolume != 0;
    body = describeResistance(body.linear + weight * (body.linear - before.bodies[b].linear),
                              body.center, viscosity);
    body.volume = volume;
    body.errorBound = errorBound;
    if (!hasViscosity) body.viscosityVolume = body.highFrequencyViscosityVolume = 0;
  }
}

// The bodies at rest, each about its centroid.
std::vector<Body> asFixed(std::vector<Body> bodies) {
  for (Body& body : bodies) {
    body.motion = Motion::Fixed;
    body.deforms = false;
    body.center.reset();
  }
  return bodies;
}

SolveOptions withGoal(SolveOptions options, const AccuracyGoal& goal) {
  options.targetAccuracy = goal.accuracy;
  options.maximumTriangles = goal.maximumTriangles;
  return options;
}

}  // namespace

Solver::Solver() : cache_(std::make_unique<SetUpCache>()) {}
Solver::~Solver() = default;
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;

Adapted<Solution> Solver::solveAndReport(const std::vector<Body>& bodies, const Fluid& fluid,
                                         const SolveOptions& options, const Progress& progress) {
  if (!hasChosenMotions(bodies)) {
    std::vector<Body> chosen = bodies;
    std::vector<std::string> notes = chooseMotions(chosen, fluid);
    Adapted<Solution> adapted = solveAndReport(chosen, fluid, options, progress);
    adapted.result.notes = std::move(notes);
    return adapted;
  }
  const AccuracyGoal goal = goalOf(options);
  const Estimate estimate = goal.accuracy != 0      ? Estimate::Located
                            : options.estimateError ? Estimate::Bodies
                                                    : Estimate::None;
  Plan plan(bodies, fluid, options, {}, *cache_);
  std::vector<Vec3> origins;
  auto [scene, last, before, refinement] = follow(
      plan, goal,
      [&](const std::shared_ptr<const Scene>& on, const Progress& part) {
        SolvedFlow solved{SceneFlow({on, fluid})};
        solved.solution = solveFlow(solved.flow, estimate, part);
        return solved;
      },
      [&](const SolvedFlow& solved, const Scene& on) {
        return Level{solved.solution.error, quantitiesOf(solved.solution, on, origins)};
      },
      progress.part(0, 0.9));
  Solution& solution = last.solution;
  completeSolution(last.flow, true, options.traction, solution, progress.part(0.9, 0.97));
  solution.warnings.add(meshWarningsOf(*scene, fluid, solution.error, refinement));
  last.flow.densities = last.flow.leak = Eigen::VectorXd();
  addSurface(*scene, solution);
  if (before) {
    completeSolution(before->flow, false, options.traction, before->solution,
                     progress.part(0.97, 1));
    extrapolate(last, *before, refinement);
  }
  return conclude(std::move(solution), std::move(refinement), plan, progress);
}

Solution Solver::forward(const std::vector<Body>& bodies, const Fluid& fluid,
                         const SolveOptions& options, ForceMeaning meaning,
                         const Progress& progress) {
  requireNoChannel(bodies, "A given force density");
  SolveOptions chosen = options;
  // A given array is linear on each triangle, unless the caller selects another method, like
  // `Flat`.
  if (options.method == Method::Automatic) chosen.method = Method::Linear;
  const std::vector<Body> fixed = asFixed(bodies);
  Plan plan(fixed, fluid, chosen, {0}, *cache_);
  plan.aimAt({0});
  const std::shared_ptr<const Scene> scene = plan.scene();
  Solution solution = forwardOn(*(*scene)[0].setUp, bodies, fluid, chosen, meaning, progress);
  solution.warnings.add(scene->warnings());
  solution.warnings.add(meshWarningsOf(*scene, fluid, {}, {}));
  return solution;
}

Adapted<Resistance> Solver::resistance(const std::vector<Body>& bodies, const Fluid& fluid,
                                       const SolveOptions& options, const Progress& progress) {
  requireNoChannel(bodies, "A resistance matrix");
  const std::vector<Body> fixed = asFixed(bodies);
  const Fluid still = fluid.atRest();
  const AccuracyGoal goal = goalOf(options);
  Plan plan(fixed, still, options, {0}, *cache_);
  auto [scene, last, before, refinement] = follow(
      plan, goal,
      [&](const std::shared_ptr<const Scene>& on, const Progress& part) {
        return resistanceOn(on, still, options.estimateError || goal.accuracy != 0, part);
      },
      // The logarithms of the matrix's diagonal give the six rigid motions equal weight.
      [](const Resistance& found, const Scene& on) {
        const Eigen::MatrixXd logs =
            found.matrix.diagonal().array().log().reshaped(6, on.bodyCount()).transpose();
        return Level{found.error, {logs, Eigen::MatrixXd::Ones(logs.rows(), 6)}};
      },
      progress);
  if (before) extrapolate(last, *before, refinement, fluid.viscosity);
  last.warnings.add(meshWarningsOf(*scene, still, last.error, refinement));
  Adapted<Resistance> adapted = conclude(std::move(last), std::move(refinement), plan, progress);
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
  requireSolids(bodies);
  requireNoChannel(bodies, "A permeability");
  const std::vector<Body> fixed = asFixed(bodies);
  Fluid fluid;
  fluid.cell = PeriodicCell{periods}.atRest();
  SolveOptions chosen = withGoal(options, goal);
  chosen.surfaceOnAllRanks = true;
  const bool estimates = options.estimateError || goal.accuracy != 0;
  SetUpCache cache;
  Purpose purpose;
  purpose.solves = 3;
  purpose.leeway = 2;
  Plan plan(fixed, fluid, chosen, purpose, cache);
  if (!plan.hasCopies() && plan.repaired()->surface->isContained())
    return {permeabilityOfClosedPores(plan.repaired(), estimates)};
  auto [scene, last, before, refinement] = follow(
      plan, goal,
      [&](const std::shared_ptr<const Scene>& on, const Progress& part) {
        return permeabilityOn(on, fluid, estimates, part);
      },
      [](const Permeability& found, const Scene& on) {
        const Vec3 roots = found.tensor.diagonal().cwiseSqrt();
        const auto forEachBody = [&](const Mat3& numbers) -> Eigen::MatrixXd {
          return numbers.reshaped().transpose().replicate(on.bodyCount(), 1);
        };
        return Level{found.error,
                     {forEachBody(found.tensor), forEachBody(roots * roots.transpose())}};
      },
      progress);
  if (before) last.tensor += refinement.weight * (last.tensor - before->tensor);
  if (goal.accuracy == 0) last.warnings.add(largeErrorWarning(last));
  setOrigin(scene->surface(), last);
  return conclude(std::move(last), std::move(refinement), plan, progress);
}

}  // namespace stokeslet
