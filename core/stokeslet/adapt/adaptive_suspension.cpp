#include "stokeslet/adapt/adaptive_suspension.h"

#include "stokeslet/adapt/suspension_driver.h"
#include "stokeslet/solve/suspension_permeability.h"
#include "stokeslet/suspension/suspension_solver.h"

namespace stokeslet {
namespace {

struct SuspensionWork {
  SuspensionDriver::Step step;
  int solves;     // the number of solves in one step
  double leeway;  // the cancellation factor that the result tolerates at the usual tolerance
};

// Calls `work.step` on successively finer suspensions. It may first tighten the tolerance in
// `options`.
std::optional<Refinement> refineByBody(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                       const Fluid& fluid, SolveOptions& options,
                                       const SuspensionWork& work, const Progress& progress) {
  if (!SuspensionDriver::suits(fluid, options)) return std::nullopt;
  const std::shared_ptr<const SuspensionInputs> inputs =
      splitIntoCopiesIfMany(bodies, fluid, options);
  if (!inputs) return std::nullopt;
  options.tolerance = std::max(
      1e-12, options.usedTolerance() / std::max(1.0, inputs->cancellation() / work.leeway));
  try {
    SuspensionDriver driver(inputs, goal, fluid, options, work.solves);
    std::optional<Refinement> found = driver.run(work.step, progress);
    if (!driver.prefersWholeSurface()) return found;
  } catch (const SolveError&) {
    if (!mayTryWholeSurface(options)) throw;
  }
  return std::nullopt;
}

template <class Result>
Adapted<Result> adaptedByBody(Result result, Refinement found, const Progress& progress) {
  if (found.shortfall.empty()) result.warnings = result.warnings.without(WarningKind::ThinGap);
  if (!found.shortfall.empty()) result.warnings.add(WarningKind::TargetMissed, found.shortfall);
  progress.report(1);
  return {std::move(result), std::move(found)};
}

}  // namespace

std::optional<Adapted<Solution>> solveSuspensionToAccuracy(const std::vector<Body>& bodies,
                                                           const AccuracyGoal& goal,
                                                           const Fluid& fluid,
                                                           const SolveOptions& options,
                                                           const Progress& progress) {
  SolveOptions chosen = suspensionOptionsToward(goal.accuracy, options);
  std::optional<SuspensionFlow> flow;
  ErrorEstimate error;
  const auto step = [&](const std::shared_ptr<const Suspension>& suspension, const Progress& part) {
    flow.reset();
    flow = solveAtStart(suspension, fluid, chosen.usedTolerance(), part.part(0, 0.7));
    return error = errorOfTrial(*flow, chosen, part.part(0.7, 1));
  };
  std::optional<Refinement> found =
      refineByBody(bodies, goal, fluid, chosen, {step, 1, 1}, progress.part(0, 0.9));
  if (!found || !flow) return std::nullopt;
  chosen.estimateError = false;
  Solution solution = describeFlow(*flow, chosen, true, progress.part(0.9, 1));
  const std::shared_ptr<const Suspension> suspension = flow->suspension;
  flow.reset();
  addSurface(*suspension, chosen, solution);
  solution.error = std::move(error);
  return adaptedByBody(std::move(solution), std::move(*found), progress);
}

std::optional<Adapted<Permeability>> suspensionPermeabilityToAccuracy(
    const std::vector<Body>& bodies, const AccuracyGoal& goal, const Fluid& fluid,
    const SolveOptions& options, const Progress& progress) {
  SolveOptions chosen = suspensionOptionsToward(goal.accuracy, options);
  chosen.surfaceOnAllRanks = true;
  std::shared_ptr<const Suspension> last;
  Permeability result;
  const auto step = [&](const std::shared_ptr<const Suspension>& suspension, const Progress& part) {
    result = permeabilityOfSuspension(last = suspension, chosen, part);
    return result.error;
  };
  std::optional<Refinement> found =
      refineByBody(bodies, goal, fluid, chosen, {step, 3, 2}, progress);
  if (!found) return std::nullopt;
  result.setOrigin(surfaceOf(*last));
  return adaptedByBody(std::move(result), std::move(*found), progress);
}

}  // namespace stokeslet
