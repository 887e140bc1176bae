#include "stokeslet/adapt/suspension_driver.h"

#include <utility>

namespace stokeslet {
namespace {

bool isFineEnough(const ErrorEstimate& error, const AccuracyGoal& goal) {
  for (int b = 0; b < error.ofBody.size(); ++b) {
    if (error.ofBody[b] - error.ofGeometry[b] > roomOf(error, b, goal)) return false;
  }
  return true;
}

// Flat triangles are worth trying if they need far fewer nodes than curved cells.
bool mayStayFlat(const SuspensionInputs& inputs, const SolveOptions& options) {
  if (options.method != Method::Automatic) return false;
  for (int s = 0; s < count(inputs.repaired); ++s) {
    const Body body = bodyOfShape(inputs, s);
    const HpMesh hpMesh({body}, inputs.repaired[s], {!body.usesSurfaceVelocity()});
    if (hpMesh.nodesAt(3) > 2 * body.mesh.pointCount() &&
        !hasCurvedCells({body}, *inputs.repaired[s]))
      return true;
  }
  return false;
}

int cellsOf(const Suspension& suspension) {
  int cells = 0;
  for (int b = 0; b < suspension.size(); ++b)
    cells += suspension.referenceOf(b).surface().cellCount();
  return cells;
}

}  // namespace

bool SuspensionDriver::suits(const Fluid& fluid, const SolveOptions& options) {
  return (options.method == Method::Automatic || options.method == Method::Curved) &&
         fluid.regularization == 0;
}

SuspensionDriver::SuspensionDriver(std::shared_ptr<const SuspensionInputs> inputs,
                                   const AccuracyGoal& goal, Fluid fluid, SolveOptions options,
                                   int solves, bool triesFlat)
    : inputs_(std::move(inputs)),
      goal_(goal),
      fluid_(std::move(fluid)),
      options_(std::move(options)),
      solves_(solves),
      triesFlat_(triesFlat && options_.degree == 0 && mayStayFlat(*inputs_, options_)) {}

std::optional<Refinement> SuspensionDriver::run(const Step& step, const Progress& progress) {
  Refinement found;
  ErrorEstimate error;
  int cellCount = 0;
  const auto solveOn = [&](const std::shared_ptr<const Suspension>& suspension,
                           const Progress& part) {
    if (!suspension) return false;
    error = step(suspension, part);
    cellCount = cellsOf(*suspension);
    found.estimates = error.ofBody;
    ++found.solves;
    return true;
  };
  // Only the first call tries flat triangles: a later call means that they were not accurate
  // enough.
  if (std::exchange(triesFlat_, false)) {
    if (!solveOn(makeSuspension(inputs_, fluid_, options_, solves_), progress.part(0, 0.1)))
      return std::nullopt;
    if (isFineEnough(error, goal_)) {
      found.shortfall = shortfallOf(found, error.ofGeometry, goal_, cellCount, true);
      return found;
    }
  }
  if (!cells_) {
    cells_.emplace(inputs_, std::vector(inputs_->repaired.size(), goal_), fluid_, options_, solves_,
                   progress.part(0.1, 0.15));
  }
  double done = 0.15;
  do {
    const double next = done + 0.6 * (1 - done);
    if (!solveOn(cells_->suspension(), progress.part(std::exchange(done, next), next)))
      return std::nullopt;
  } while (!isFineEnough(error, goal_) && found.solves < 6 && cells_->refine(error));
  const bool fineEnough = isFineEnough(error, goal_);
  prefersWholeSurface_ = !fineEnough && cellCount < 300 && options_.solver != SolverKind::ByBody;
  const bool atOwnLimit = !fineEnough && !cells_->lacksTriangles();
  found.shortfall =
      shortfallOf(found, error.ofGeometry, goal_, cells_->triangles(), fineEnough || atOwnLimit);
  if (atOwnLimit && !found.shortfall.empty()) {
    found.shortfall +=
        " Copies that share their cells get no finer. Raise TargetAccuracy, or set Solver to "
        "Iterative, which refines toward each narrow gap.";
  }
  return found;
}

}  // namespace stokeslet
