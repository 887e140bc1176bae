#include "stokeslet/adapt/crowd_pursuit.h"

#include "stokeslet/adapt/crowd_driver.h"
#include "stokeslet/crowd/crowd_solver.h"
#include "stokeslet/solve/crowd_permeability.h"

namespace stokeslet {
namespace {

struct CrowdWork {
  CrowdDriver::Step step;
  int solves;     // in a step
  double leeway;  // the cancellation that the result bears at the usual tolerance
};

// Takes steps on ever finer crowds. It may tighten the options first.
std::optional<Refinement> pursueByBody(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                       const Fluid& fluid, SolveOptions& options,
                                       const CrowdWork& work, const Progress& progress) {
  if (!CrowdDriver::suits(fluid, options)) return std::nullopt;
  const std::shared_ptr<const CrowdInputs> inputs = takeApartIfMany(bodies, fluid, options);
  if (!inputs) return std::nullopt;
  options.tolerance = std::max(
      1e-12, options.usedTolerance() / std::max(1.0, inputs->cancellation() / work.leeway));
  try {
    CrowdDriver driver(inputs, goal, fluid, options, work.solves);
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

std::optional<Adapted<Solution>> solveCrowdToAccuracy(const std::vector<Body>& bodies,
                                                      const AccuracyGoal& goal, const Fluid& fluid,
                                                      const SolveOptions& options,
                                                      const Progress& progress) {
  SolveOptions chosen = crowdOptionsToward(goal.accuracy, options);
  std::optional<CrowdFlow> flow;
  ErrorEstimate error;
  const auto step = [&](const std::shared_ptr<const Crowd>& crowd, const Progress& part) {
    flow.reset();
    flow = solveAtStart(crowd, fluid, chosen.usedTolerance(), part.part(0, 0.7));
    return error = errorOfTrial(*flow, chosen, part.part(0.7, 1));
  };
  std::optional<Refinement> found =
      pursueByBody(bodies, goal, fluid, chosen, {step, 1, 1}, progress.part(0, 0.9));
  if (!found || !flow) return std::nullopt;
  chosen.estimateError = false;
  Solution solution = describeFlow(*flow, chosen, true, progress.part(0.9, 1));
  const std::shared_ptr<const Crowd> crowd = flow->crowd;
  flow.reset();
  addSurface(*crowd, chosen, solution);
  solution.error = std::move(error);
  return adaptedByBody(std::move(solution), std::move(*found), progress);
}

std::optional<Adapted<Permeability>> crowdPermeabilityToAccuracy(const std::vector<Body>& bodies,
                                                                 const AccuracyGoal& goal,
                                                                 const Fluid& fluid,
                                                                 const SolveOptions& options,
                                                                 const Progress& progress) {
  SolveOptions chosen = crowdOptionsToward(goal.accuracy, options);
  chosen.surfaceOnAllRanks = true;
  std::shared_ptr<const Crowd> last;
  Permeability result;
  const auto step = [&](const std::shared_ptr<const Crowd>& crowd, const Progress& part) {
    result = permeabilityOfCrowd(last = crowd, chosen, part);
    return result.error;
  };
  std::optional<Refinement> found =
      pursueByBody(bodies, goal, fluid, chosen, {step, 3, 2}, progress);
  if (!found) return std::nullopt;
  result.setOrigin(surfaceOf(*last));
  return adaptedByBody(std::move(result), std::move(*found), progress);
}

}  // namespace stokeslet
