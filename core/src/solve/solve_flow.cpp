#include "solve/solve_flow.h"

#include "estimate/load_errors.h"
#include "estimate/thin_gaps.h"
#include "post/scene_results.h"

namespace stokeslet {

// A mesh that is too coarse for a gap can give a drag of the wrong sign. On a whole surface that
// ends the solve, since its estimate could not guide a refinement. The estimate of shared set-ups
// can, so only their final result is checked.
void solveMotions(SceneFlow& flow, const Progress& progress) {
  flow.solve(progress);
  if (!flow.scene().sharesSetUps()) requireDissipation(flow);
}

Solution solveFlow(SceneFlow& flow, Estimate estimate, const Progress& progress) {
  const double solved = estimate == Estimate::None ? 1 : 0.75;
  solveMotions(flow, progress.part(0, solved));
  Solution solution = netResultsOf(flow);
  if (estimate != Estimate::None)
    estimateErrors(flow, estimate == Estimate::Located, solution, progress.part(solved, 1));
  flow.releaseSystem();
  return solution;
}

void completeSolution(const SceneFlow& flow, bool withFields, bool withTraction, Solution& solution,
                      const Progress& progress) {
  if (flow.scene().sharesSetUps()) requireDissipation(flow);
  addFields(flow, withFields, withTraction, solution, progress);
}

}  // namespace stokeslet
