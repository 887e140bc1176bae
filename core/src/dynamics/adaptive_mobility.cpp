#include "dynamics/adaptive_mobility.h"

#include <algorithm>

#include "dynamics/slender_bodies.h"

namespace stokeslet {
namespace {

// If the bodies are this small and too few to distribute, it is faster for each MPI rank to solve
// for all of them.
bool isSmall(const std::vector<Body>& bodies) {
  Index triangles = 0;
  for (const Body& body : bodies) triangles += body.mesh.triangleCount();
  return triangles <= 20000;
}

}  // namespace

AdaptiveMobility::AdaptiveMobility(std::vector<Body> bodies, std::vector<ShapeSeries> series,
                                   double endTime, Fluid fluid, const SolveOptions& options)
    : bodies_(std::move(bodies)),
      series_(std::move(series)),
      endTime_(endTime),
      fluid_(std::move(fluid)),
      options_(options),
      goal_(goalOf(options)) {
  if (goal_.accuracy != 0) options_.estimateError = true;
  const bool rigid = std::all_of(series_.begin(), series_.end(),
                                 [](const ShapeSeries& shapes) { return shapes.times.empty(); });
  const std::optional<double> slender =
      rigid ? accuracyForSlenderBodies(bodies_, fluid_, options, warnings_) : std::nullopt;
  if (slender && (goal_.accuracy == 0 || *slender < goal_.accuracy)) goal_.accuracy = *slender;
  // A single body in unbounded fluid is solved just as efficiently in its own frame.
  const Purpose purpose{!rigid                                       ? 0
                        : fluid_.domain()->isUnbounded() && !slender ? 2
                                                                     : 1,
                        100, true, slender.has_value()};
  SolveOptions chosen = options;
  plan_.emplace(bodies_, fluid_, chosen, purpose, cache_);
  if (rigid && !plan_->hasCopies() && options.ranks.size() > 1 && isSmall(bodies_)) {
    chosen.ranks = {};
    if (!plan_.emplace(bodies_, fluid_, chosen, purpose, cache_).hasCopies())
      plan_.emplace(bodies_, fluid_, options, purpose, cache_);
  }
  plan_->aimAt({0});
  solver_ = solverOn(plan_->scene());
}

MobilitySolver AdaptiveMobility::solverOn(std::shared_ptr<const Scene> scene) const {
  return {std::make_shared<Kinematics>(std::move(scene), bodies_, series_, endTime_, fluid_),
          fluid_, options_};
}

std::string AdaptiveMobility::reason() const {
  if (goal_.accuracy == target()) return plan_->reason();
  return message("The orbit of a slender body needs an accuracy of ", goal_.accuracy, ". ",
                 plan_->reason());
}

bool AdaptiveMobility::isTooCoarse(const ErrorEstimate& error) const {
  return target() != 0 && excessOf(error.ofBody, error.ofGeometry, goal_.accuracy).maxCoeff() >
                              std::max(1.0, 2 * unreachable_);
}

bool AdaptiveMobility::refine(const Probe& probe, const Progress& progress) {
  const bool atStart = !std::exchange(hasRefined_, true);
  if (atStart) plan_->aimAt(goal_, progress);
  const int triangles = solver_->discretized()->scene()->triangleCount();
  double excess = 0;
  std::vector<Vec3> origins;
  const RefinementStep trial = [&](const std::shared_ptr<const Scene>& scene,
                                   const Progress& part) {
    MobilitySolver candidate = solverOn(scene);
    const Solution solution = probe(candidate, part);
    solver_->adopt(std::move(candidate));
    excess = excessOf(solution.error.ofBody, solution.error.ofGeometry, goal_.accuracy).maxCoeff();
    return Level{solution.error, quantitiesOf(solution, *scene, origins)};
  };
  const auto stopRefining = [&](const std::exception& error) {
    shortfall_ = message("Refining stopped, since ", error.what());
    unreachable_ = kInfinity;
  };
  try {
    const Refinement found = plan_->refine(trial, progress);
    shortfall_ = found.shortfall;
    unreachable_ = excess > 1 ? excess : 0;
    return found.solves > 1 || solver_->discretized()->scene()->triangleCount() != triangles;
  } catch (const InputError& error) {
    if (atStart) throw;
    stopRefining(error);
  } catch (const SolveError& error) {
    if (atStart) throw;
    stopRefining(error);
  }
  return true;
}

}  // namespace stokeslet
