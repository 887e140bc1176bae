#include "stokeslet/dynamics/adaptive_mobility.h"

#include <algorithm>
#include <utility>

#include "stokeslet/adapt/adaptive_driver.h"
#include "stokeslet/adapt/suspension_driver.h"
#include "stokeslet/dynamics/slender_bodies.h"
#include "stokeslet/solve/set_up.h"

namespace stokeslet {
namespace {

// The approximate number of solves in a run.
constexpr int kSolvesOfRun = 100;
// The largest triangle count for which a problem counts as small.
constexpr Index kMostTriangles = 20000;

Index trianglesOf(const std::vector<Body>& bodies) {
  Index triangles = 0;
  for (const Body& body : bodies) triangles += body.mesh.triangleCount();
  return triangles;
}

// If the bodies are small and too few to distribute, it is faster for each MPI rank to solve for
// all of them. In that case this function clears `options.ranks`.
std::shared_ptr<const SuspensionInputs> takeApartForRun(const std::vector<Body>& bodies,
                                                        const Fluid& fluid, SolveOptions& options,
                                                        int least) {
  auto inputs = splitIntoCopies(bodies, fluid, options, least);
  if (inputs || options.ranks.size() == 1 || trianglesOf(bodies) > kMostTriangles) return inputs;
  options.ranks = {};
  return splitIntoCopies(bodies, fluid, options, least);
}

}  // namespace

// The problem, and the adaptive driver that has refined it so far.
struct AdaptiveMobility::Refiner {
  // Probes a new mobility solver and adopts it.
  using Trial = std::function<Solution(std::shared_ptr<MobilitySolver>, const Progress&)>;

  std::shared_ptr<MobilitySolver> mobilityOn(std::shared_ptr<const CombinedSurface> surface,
                                             SolveOptions chosen) const {
    chosen.estimateError = options.estimateError;
    return makeSurfaceMobility(
        std::make_shared<Kinematics>(bodies, series, endTime, std::move(surface)), fluid, chosen);
  }

  Refinement run(const Trial& trial, bool atStart, const Progress& progress) {
    if (byBody) {
      const auto step = [&](const std::shared_ptr<const Suspension>& suspension,
                            const Progress& part) {
        return trial(makeSuspensionMobility(suspension, fluid, optionsByBody), part).error;
      };
      try {
        if (std::optional<Refinement> found = byBody->run(step, progress)) return *found;
        if (!atStart) throw InputError("the finer shapes of two bodies meet.");
      } catch (const SolveError&) {
        // Elements that are shared between copies may be too coarse for a gap. The fallback is a
        // single surface, which can be graded toward the gap.
        if (trianglesOf(bodies) > kMostTriangles) throw;
      }
      byBody.reset();
    }
    if (!whole) whole.emplace(bodies, goal, fluid, options);
    return whole->run(
        [&](const auto& surface, const SolveOptions& chosen, const Progress& part) {
          return levelOf(trial(mobilityOn(surface, chosen), part), whole->original());
        },
        progress);
  }

  std::vector<Body> bodies;
  std::vector<ShapeSeries> series;
  double endTime;
  Fluid fluid;
  SolveOptions options;
  AccuracyGoal goal;
  SolveOptions optionsByBody = {};
  std::optional<SuspensionDriver> byBody = {};
  std::optional<AdaptiveDriver> whole = {};
};

std::shared_ptr<AdaptiveMobility> AdaptiveMobility::make(std::vector<Body> bodies,
                                                         std::vector<ShapeSeries> series,
                                                         double endTime, const Fluid& fluid,
                                                         const SolveOptions& options) {
  std::unique_ptr<Refiner> refiner(
      new Refiner{std::move(bodies), std::move(series), endTime, fluid, options, goalOf(options)});
  Refiner& own = *refiner;
  own.goal.forTrajectory = true;
  if (own.goal.accuracy != 0) {
    requireReachable(own.goal, options);
    own.options.estimateError = true;
  }
  const auto isStill = [](const ShapeSeries& shapes) { return shapes.times.empty(); };
  const bool rigid = (own.series.empty() || own.series.size() == own.bodies.size()) &&
                     std::all_of(own.series.begin(), own.series.end(), isStill);
  Warnings warnings;
  const std::optional<double> slender =
      rigid ? accuracyForSlenderBodies(own.bodies, fluid, options, warnings) : std::nullopt;
  if (slender && (own.goal.accuracy == 0 || *slender < own.goal.accuracy))
    own.goal.accuracy = *slender;
  const bool refines = own.goal.accuracy != 0;

  // A single body in unbounded fluid is solved just as efficiently in its own frame.
  SolveOptions chosen = own.options;
  const int least = fluid.domain()->isUnbounded() && !slender ? 2 : 1;
  const auto inputs = rigid ? takeApartForRun(own.bodies, fluid, chosen, least) : nullptr;
  std::shared_ptr<MobilitySolver> first;
  if (const auto suspension = makeSuspension(inputs, fluid, chosen, kSolvesOfRun)) {
    first = makeSuspensionMobility(suspension, fluid, chosen);
    if (refines && SuspensionDriver::suits(fluid, chosen)) {
      own.optionsByBody = suspensionOptionsToward(own.goal.accuracy, chosen);
      own.byBody.emplace(inputs, own.goal, fluid, own.optionsByBody, kSolvesOfRun, !slender);
      own.optionsByBody.estimateError = own.options.estimateError;
    }
  } else {
    first = own.mobilityOn(
        surfaceFor({own.bodies.begin(), own.bodies.end()}, options, fluid.space()), own.options);
  }
  if (!refines) refiner.reset();
  return std::make_shared<AdaptiveMobility>(std::move(first), std::move(refiner),
                                            std::move(warnings));
}

AdaptiveMobility::AdaptiveMobility(std::shared_ptr<MobilitySolver> first,
                                   std::unique_ptr<Refiner> refiner, Warnings warnings)
    : MobilitySolver(first->kinematics()),
      current_(std::move(first)),
      refiner_(std::move(refiner)),
      warnings_(std::move(warnings)) {}

AdaptiveMobility::~AdaptiveMobility() = default;

double AdaptiveMobility::target() const { return refiner_ ? refiner_->options.usedTarget() : 0; }

bool AdaptiveMobility::isTooCoarse(const ErrorEstimate& error) const {
  if (target() == 0) return false;
  const double accuracy = refiner_->goal.accuracy;
  for (int b = 0; b < error.ofBody.size(); ++b) {
    const double geometry = error.ofGeometry[b];
    const double room =
        geometry > 0.8 * accuracy ? std::max(accuracy, 0.2 * geometry) : accuracy - geometry;
    if (error.ofBody[b] - geometry > std::max(room, 2 * unreachable_)) return true;
  }
  return false;
}

bool AdaptiveMobility::refine(const Probe& probe, const Progress& progress) {
  const bool atStart = !std::exchange(hasRefined_, true);
  const int triangles = discretized()->triangleCount();
  ErrorEstimate reached;
  const auto trial = [&](std::shared_ptr<MobilitySolver> mobility, const Progress& part) {
    Solution solution = probe(*mobility, part);
    earlierSolves_ += current_->solves();
    earlierAssemblies_ += current_->assemblies();
    current_ = std::move(mobility);
    reached = solution.error;
    return solution;
  };
  const auto stopRefining = [&](const std::exception& error) {
    shortfall_ = message("Refining stopped, since ", error.what());
    unreachable_ = kInfinity;
  };
  try {
    const Refinement found = refiner_->run(trial, atStart, progress);
    shortfall_ = found.shortfall;
    unreachable_ = 0;
    if (isTooCoarse(reached)) unreachable_ = (reached.ofBody - reached.ofGeometry).maxCoeff();
    return found.solves > 1 || discretized()->triangleCount() != triangles;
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
