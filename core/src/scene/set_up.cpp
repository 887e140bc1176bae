#include "scene/set_up.h"

#include <algorithm>

#include "geometry/proximity/overlaps.h"
#include "physics/physics.h"
#include "physics/touching_motions.h"

namespace stokeslet {
namespace {

// The quadrature tolerance that the target accuracy requires. Along a channel, quadrature errors
// accumulate as a leak.
double toleranceForGoal(const Surface& surface, const Numerics& numerics) {
  if (surface.channels().empty() || numerics.goal == 0)
    return std::max(numerics.usedTolerance(), 0.2 * numerics.goal);
  const double ratio = pressureRatio(surface);
  return std::max(1e-12, 0.005 * numerics.goal / (ratio * toleranceInChannels(surface, 1)));
}

}  // namespace

SetUp::SetUp(std::shared_ptr<const CombinedSurface> combined, const Fluid& fluid, Numerics numerics)
    : combined_(std::move(combined)),
      fluid_(fluid.atRest()),
      numerics_(std::move(numerics)),
      deviation_(combined_->deviation) {
  fluid_.viscosity = 1;
}

bool SetUp::serves(const Fluid& fluid, const Numerics& numerics) const {
  return fluid.domain()->equals(*fluid_.domain()) &&
         fluid.regularization == fluid_.regularization && numerics.method == numerics_.method &&
         numerics.solver == numerics_.solver &&
         numerics.usedTolerance() == numerics_.usedTolerance() && numerics.goal == numerics_.goal &&
         std::abs(numerics.cancellation / numerics_.cancellation - 1) <= 0.01 &&
         numerics.ranks.size() == numerics_.ranks.size();
}

const std::shared_ptr<const Discretization>& SetUp::discretization() {
  if (!discretization_)
    discretization_ = std::make_shared<Discretization>(combined_->surface, numerics_.method);
  return discretization_;
}

const Warnings& SetUp::check() {
  if (warnings_) return *warnings_;
  const std::shared_ptr<const Domain> domain = fluid_.domain();
  domain->requireFit(surface());
  if (fluid_.cell && traitsOf(numerics_.method).forComparison)
    throw InputError("The methods for comparison have no periodic form. Set Method to Automatic.");
  const Overlaps overlaps = findOverlaps(surface(), numerics_.ranks);
  if (!overlaps.fault.empty()) throw InputError(overlaps.fault);
  if (surface().curved() != nullptr) domain->requireFit(discretization()->nodes());
  requireSolvableTouches(surface(), numerics_.method, numerics_.ranks);
  warnings_.emplace(combined_->warnings).add(overlaps.warnings);
  return *warnings_;
}

const std::shared_ptr<const LayerSolver>& SetUp::solver(const Progress& progress) {
  if (solver_) return solver_;
  const double tolerance =
      std::min(numerics_.usedTolerance(), toleranceForGoal(surface(), numerics_));
  const double ofMatrix =
      toleranceInChannels(surface(), std::max(1e-12, tolerance / numerics_.cancellation));
  const PhysicsList physics = physicsOf(surface(), fluid_);
  solver_ = makeLayerSolver(
      {fluid_.domain(), discretization(), fluid_.regularization, ofMatrix, numerics_.ranks},
      numerics_.usedTolerance(), numerics_.solver, progress, {physics.begin(), physics.end()});
  return solver_;
}

TractionSolver& SetUp::tractionSolver() {
  if (!tractionSolver_) {
    const bool exact = fluid_.regularization == 0 && fluid_.domain()->isUnbounded() &&
                       !discretization()->traits().forComparison;
    tractionSolver_.emplace(combined_->surface, numerics_, exact ? solver_ : nullptr);
  }
  return *tractionSolver_;
}

const SmoothSurface& SetUp::smoothSurface() {
  if (!smoothSurface_) smoothSurface_ = combined_->smoothSurface();
  return *smoothSurface_;
}

const std::vector<PlacedCollisionShape>& SetUp::colliders() {
  if (colliders_.empty()) colliders_ = collidersOf(combined_->surface);
  return colliders_;
}

Residuals SetUp::residualsOf(const Flow& flow, const Vectors& velocity, const Progress& progress) {
  for (const auto& physics : physicsOf(surface(), fluid_)) {
    if (!probe_) probe_ = physics->surfaceProbe(numerics_.ranks);
  }
  if (!probe_) probe_ = std::make_unique<SurfaceVelocities>(numerics_.ranks);
  return residualsBy(
      *probe_, flow, velocity,
      combined_->curved ? toleranceForGoal(surface(), numerics_) : numerics_.usedTolerance(),
      progress);
}

Residuals SetUp::residualsBy(SurfaceProbe& probe, const Flow& flow, const Vectors& velocity,
                             double tolerance, const Progress& progress) {
  if (combined_->curved)
    return curvedResiduals(flow, velocity, *combined_->curved, tolerance, probe, progress);
  if (!deviation_) deviation_ = std::make_shared<ShapeDeviation>(smoothSurface());
  return facetResiduals(flow, velocity, smoothSurface(), *deviation_, tolerance, probe, progress);
}

void SetUp::forgetSolver() {
  tractionSolver_.reset();
  solver_.reset();
}

}  // namespace stokeslet
