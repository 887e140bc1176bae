#include "stokeslet/solve/set_up.h"

#include <algorithm>

#include "stokeslet/estimate/thin_gaps.h"
#include "stokeslet/geometry/curved/hp_mesh.h"
#include "stokeslet/geometry/ports/bore.h"
#include "stokeslet/geometry/proximity/overlaps.h"
#include "stokeslet/physics/touching_motions.h"

namespace stokeslet {
namespace {

void requireFitForChannels(const Surface& surface, const Fluid& fluid, Method method) {
  if (surface.ports().empty()) return;
  if (!fluid.domain()->isUnbounded() || fluid.background.kind != BackgroundFlow::Kind::None) {
    throw InputError(
        "A channel's ports drive its flow, and its own walls bound it. Switch off Wall and "
        "BackgroundFlow.");
  }
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Vec3 place = surface.middleOf(surface.bodies()[b].triangles[0]).point;
    const auto holds = [&](const Port& port) { return surface.encloses(port.shell, place); };
    if (surface.isChannelBody(b) ||
        std::any_of(surface.ports().begin(), surface.ports().end(), holds))
      continue;
    throw InputError(message("Body ", b, " lies outside the channel, at ", describe(place),
                             ", where there is no fluid. Move it in, or solve it by itself."));
  }
  if (fluid.regularization > 0 || traitsOf(method).asPublished) {
    throw InputError(
        "A channel's walls must hold a pressure, and those of the paper's methods and of blobs "
        "leak. Set Method to Automatic and Regularization to 0.");
  }
}

void requireItsSpace(const Surface& surface, const Fluid& fluid, Method method) {
  const Space space = fluid.space();
  if ((surface.floor() && !isSameWallPlane(surface.floor(), space.floor)) ||
      !(surface.periods() == space.periods))
    throw InputError(
        "The surface was repaired for another wall or cell. Combine it anew for this one.");
  if (fluid.cell && traitsOf(method).forComparison)
    throw InputError("The methods for comparison have no periodic form. Set Method to Automatic.");
}

// The quadrature tolerance that the target accuracy requires. Along a channel, quadrature errors
// accumulate as a leak.
double toleranceForGoal(const Surface& surface, const SolveOptions& options) {
  if (surface.ports().empty() || options.goal == 0)
    return std::max(options.usedTolerance(), 0.2 * options.goal);
  const double ratio = pressureRatio(surface);
  return std::max(1e-12, 0.005 * options.goal / (ratio * toleranceInChannels(surface, 1)));
}

}  // namespace

std::shared_ptr<const CombinedSurface> surfaceFor(const std::vector<SurfaceInput>& inputs,
                                                  const SolveOptions& options, const Space& space) {
  requireDegree(options.degree);
  auto flat = std::make_shared<const CombinedSurface>(combine(inputs, options.ranks, space));
  const bool curved = options.method == Method::Curved ||
                      (options.method == Method::Automatic && hasCurvedCells(inputs, *flat));
  if (curved || (options.method == Method::Automatic && isCoarserThanBore(*flat->surface)))
    return curveSurface(inputs, flat, options.degree, options.usedTolerance());
  if (options.method != Method::Automatic || flat->surface->ports().empty()) return flat;
  // The flow rate scales as the bore to the fourth power, so curved elements are worth their cost.
  const double affordable = std::max(20000, 2 * flat->surface->mesh().pointCount());
  try {
    const auto cells =
        curveSurface(inputs, flat, options.degree, options.usedTolerance(), affordable);
    return cells ? cells : flat;
  } catch (const InputError&) {
    return flat;
  }
}

void SetUp::dropSolvers() {
  tractionSolver_.reset();
  solver_.reset();
  discretization_.reset();
}

void SetUp::update(const std::vector<Body>& bodies, const Fluid& fluid,
                   const SolveOptions& options) {
  validate(fluid, Vectors());
  kernelSettings(options.method, fluid.regularization, options.usedTolerance());
  const auto mayCurve = [](Method method) {
    return method == Method::Automatic || method == Method::Curved;
  };
  const bool sameCells = (!mayCurve(options.method) && !mayCurve(options_.method)) ||
                         (options.method == options_.method && options.degree == options_.degree &&
                          options.usedTolerance() == options_.usedTolerance());
  if (sameCells && !inputs_.empty() && combined_->surface->space() == fluid.space() &&
      std::equal(inputs_.begin(), inputs_.end(), bodies.begin(), bodies.end()))
    return update(combined_, fluid, options);
  dropSolvers();
  std::vector<SurfaceInput> inputs(bodies.begin(), bodies.end());
  update(surfaceFor(inputs, options, fluid.space()), fluid, options);
  inputs_ = std::move(inputs);
}

void SetUp::update(const std::shared_ptr<const CombinedSurface>& combined, const Fluid& fluid,
                   const SolveOptions& options) {
  const Surface& surface = *combined->surface;
  validate(fluid, surface.mesh().points);
  const std::shared_ptr<const Domain> domain = fluid.domain();
  if (!fluid.cell) requireFitForChannels(surface, fluid, options.method);
  domain->requireFit(surface);
  requireItsSpace(surface, fluid, options.method);
  const bool sameGaps = combined == combined_ && domain->equals(*fluid_.domain());
  if (!sameGaps || options.method != options_.method || options.solver != options_.solver ||
      options.usedTolerance() != options_.usedTolerance() ||
      std::abs(options.cancellation / options_.cancellation - 1) > 0.01 ||
      (options.goal != options_.goal && !surface.ports().empty()) ||
      options.ranks.size() != options_.ranks.size() ||
      fluid.regularization != fluid_.regularization) {
    dropSolvers();
  }
  options_ = options;
  fluid_ = fluid;
  if (combined != combined_) {
    inputs_.clear();
    combined_.reset();
    smoothSurface_.reset();
    profiles_.reset();
    deviation_ = combined->deviation;
    warnings_ = combined->warnings;
    warnings_.add(checkOverlaps(surface, options.ranks));
    if (const PortApproach near = approachToPorts(surface); near.gap < 1) {
      warnings_.add(
          WarningKind::NearPort,
          message("Body ", near.body, " is so near to port ", near.port, " that the flow ",
                  "there would not be a plain duct's, as the solve takes it to be. The ",
                  "error estimate leaves that out. Make the channel longer at that end."));
    }
    combined_ = combined;
  }
  // With a target accuracy, curved elements are graded toward gaps, and the error estimate accounts
  // for the gaps.
  if (surface.curved() != nullptr && options.goal > 0) {
    thinGap_.reset();
  } else if (!sameGaps) {
    thinGap_ = thinGapWarning(surface, *domain);
  }
  if (!discretization_) {
    discretization_ = std::make_shared<Discretization>(combined_->surface, options.method);
    surfaceVelocities_ = SurfaceVelocities(options.ranks);
  }
  if (surface.curved() != nullptr) domain->requireFit(discretization_->nodes());
  requireSolvableTouches(surface, options.method, options.ranks);
}

Warnings SetUp::warnings(bool ofThinGaps) const {
  Warnings all = warnings_;
  if (thinGap_ && ofThinGaps) all.add(WarningKind::ThinGap, *thinGap_);
  return all;
}

const LayerSolver& SetUp::solver(const Progress& progress) {
  if (!solver_) {
    const double tolerance =
        std::min(options_.usedTolerance(), toleranceForGoal(*combined_->surface, options_));
    solver_ =
        makeLayerSolver({fluid_.domain(), discretization_, fluid_.regularization,
                         toleranceInChannels(*combined_->surface,
                                             std::max(1e-12, tolerance / options_.cancellation)),
                         options_.ranks},
                        options_.usedTolerance(), options_.solver, progress);
    ++assemblies_;
  }
  return *solver_;
}

const PortProfiles& SetUp::profiles() {
  if (!profiles_) profiles_ = profilesOf(*combined_->surface);
  return profiles_;
}

const SmoothSurface& SetUp::smoothSurface() {
  if (!smoothSurface_) smoothSurface_ = combined_->smoothSurface();
  return *smoothSurface_;
}

Residuals SetUp::residualsOf(const Flow& flow, const Vectors& velocity, const Progress& progress) {
  if (combined_->curved)
    return curvedResiduals(flow, velocity, *combined_->curved,
                           toleranceForGoal(*combined_->surface, options_), surfaceVelocities_,
                           progress);
  if (!deviation_) deviation_ = std::make_shared<ShapeDeviation>(smoothSurface());
  return facetResiduals(flow, velocity, smoothSurface(), *deviation_, options_.usedTolerance(),
                        surfaceVelocities_, progress);
}

TractionSolver& SetUp::tractionSolver() {
  if (!tractionSolver_) {
    const bool exact = fluid_.regularization == 0 && fluid_.domain()->isUnbounded() &&
                       !discretization_->traits().forComparison;
    tractionSolver_.emplace(combined_->surface, options_, exact ? solver_ : nullptr);
  }
  return *tractionSolver_;
}

}  // namespace stokeslet
