#include "stokeslet/adapt/crowd_pursuit.h"

#include "stokeslet/adapt/crowd_refinement.h"
#include "stokeslet/crowd/crowd_solver.h"
#include "stokeslet/solve/crowd_permeability.h"

namespace stokeslet {
namespace {

bool isFineEnough(const ErrorEstimate& error, const AccuracyGoal& goal) {
  for (int b = 0; b < error.ofBody.size(); ++b) {
    if (error.ofBody[b] - error.ofGeometry[b] > roomOf(error, b, goal)) return false;
  }
  return true;
}

// Flat triangles are worth a try if they are the fewer.
bool mayStayFlat(const CrowdInputs& inputs, const SolveOptions& options) {
  if (options.method != Method::Automatic) return false;
  for (int s = 0; s < count(inputs.repaired); ++s) {
    const Body body = bodyOfShape(inputs, s);
    const Layout layout({body}, inputs.repaired[s], {!body.usesSurfaceVelocity()});
    if (layout.nodesAt(3) > 2 * body.mesh.pointCount() &&
        !hasCurvedCells({body}, *inputs.repaired[s]))
      return true;
  }
  return false;
}

int cellsOf(const Crowd& crowd) {
  int cells = 0;
  for (int b = 0; b < crowd.size(); ++b) cells += crowd.moldOf(b).surface().cellCount();
  return cells;
}

using CrowdStep =
    std::function<ErrorEstimate(const std::shared_ptr<const Crowd>&, const Progress&)>;

struct CrowdWork {
  CrowdStep step;
  int solves;     // in a step
  double leeway;  // the cancellation that the result bears at the usual tolerance
};

// Takes steps on ever finer crowds. It may tighten the options first.
std::optional<Refinement> pursueByBody(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                       const Fluid& fluid, SolveOptions& options,
                                       const CrowdWork& work, const Progress& progress) {
  if ((options.method != Method::Automatic && options.method != Method::Curved) ||
      fluid.regularization > 0)
    return std::nullopt;
  const std::shared_ptr<const CrowdInputs> inputs = takeApartIfMany(bodies, fluid, options);
  if (!inputs) return std::nullopt;
  options.tolerance =
      std::max(1e-12, options.tolerance / std::max(1.0, inputs->cancellation() / work.leeway));
  Refinement found;
  ErrorEstimate error;
  int cellCount = 0;
  const auto solveOn = [&](const std::shared_ptr<const Crowd>& crowd, const Progress& part) {
    if (!crowd) return false;
    error = work.step(crowd, part);
    cellCount = cellsOf(*crowd);
    found.estimates = error.ofBody;
    ++found.solves;
    return true;
  };
  if (mayStayFlat(*inputs, options)) {
    if (!solveOn(makeCrowd(inputs, fluid, options, work.solves), progress.part(0, 0.1)))
      return std::nullopt;
    if (error.ofBody.maxCoeff() <= goal.accuracy) return found;
  }
  CrowdRefinement cells(inputs, std::vector(inputs->repaired.size(), goal), fluid, options,
                        work.solves, progress.part(0.1, 0.15));
  double done = 0.15;
  do {
    const double next = done + 0.6 * (1 - done);
    if (!solveOn(cells.crowd(), progress.part(std::exchange(done, next), next)))
      return std::nullopt;
  } while (!isFineEnough(error, goal) && found.solves < 6 && cells.refine(error));
  const bool fineEnough = isFineEnough(error, goal);
  // The whole surface can be graded toward each gap.
  if (!fineEnough && cellCount < 300 && options.solver != SolverKind::ByBody) return std::nullopt;
  const bool atOwnLimit = !fineEnough && !cells.lacksTriangles();
  found.shortfall =
      shortfallOf(found, error.ofGeometry, goal, cells.triangles(), fineEnough || atOwnLimit);
  if (atOwnLimit && !found.shortfall.empty()) {
    found.shortfall +=
        " Copies that share their cells get no finer. Raise TargetAccuracy, or set Solver to "
        "Iterative, which refines toward each narrow gap.";
  }
  return found;
}

template <class Result>
Adapted<Result> adaptedByBody(Result result, Refinement found, const Progress& progress) {
  found.start = result.origin;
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
    flow = solveAtStart(crowd, fluid, chosen.tolerance, part.part(0, 0.7));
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
