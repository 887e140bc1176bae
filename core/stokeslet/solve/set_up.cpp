#include "stokeslet/solve/set_up.h"

#include <algorithm>

#include "stokeslet/mesh/layout.h"
#include "stokeslet/mesh/overlaps.h"
#include "stokeslet/results/thin_gaps.h"

namespace stokeslet {

std::shared_ptr<const CombinedSurface> surfaceFor(const std::vector<SurfaceInput>& inputs,
                                                  const SolveOptions& options) {
  requireDegree(options.degree);
  auto flat = std::make_shared<const CombinedSurface>(combine(inputs, options.ranks));
  const bool curved = options.method == Method::Curved ||
                      (options.method == Method::Automatic && hasCurvedCells(inputs, *flat));
  return curved ? curveSurface(inputs, flat, options.degree, options.tolerance) : flat;
}

void SetUp::dropSolvers() {
  tractionSolver_.reset();
  solver_.reset();
  discretization_.reset();
}

void SetUp::update(const std::vector<Body>& bodies, const Fluid& fluid,
                   const SolveOptions& options) {
  validate(fluid, Vectors());
  kernelSettings(options.method, fluid.regularization, options.tolerance);
  const auto mayCurve = [](Method method) {
    return method == Method::Automatic || method == Method::Curved;
  };
  const bool sameCells = (!mayCurve(options.method) && !mayCurve(options_.method)) ||
                         (options.method == options_.method && options.degree == options_.degree &&
                          options.tolerance == options_.tolerance);
  if (sameCells && !inputs_.empty() &&
      std::equal(inputs_.begin(), inputs_.end(), bodies.begin(), bodies.end()))
    return update(combined_, fluid, options);
  dropSolvers();
  std::vector<SurfaceInput> inputs(bodies.begin(), bodies.end());
  update(surfaceFor(inputs, options), fluid, options);
  inputs_ = std::move(inputs);
}

void SetUp::update(const std::shared_ptr<const CombinedSurface>& combined, const Fluid& fluid,
                   const SolveOptions& options) {
  const Surface& surface = *combined->surface;
  validate(fluid, surface.mesh().points);
  const std::shared_ptr<const Domain> domain = fluid.domain();
  domain->requireFit(surface);
  const bool sameGaps = combined == combined_ && domain->equals(*fluid_.domain());
  if (!sameGaps || options.method != options_.method || options.solver != options_.solver ||
      options.tolerance != options_.tolerance || options.cancellation != options_.cancellation ||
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
    relief_ = combined->relief;
    warnings_ = combined->warnings;
    warnings_.add(checkOverlaps(surface, options.ranks));
    combined_ = combined;
  }
  // Curved cells that have a goal are graded toward their gaps, and their error bars see those.
  if (surface.curved() != nullptr && options.goal > 0) {
    thinGap_.reset();
  } else if (!sameGaps) {
    thinGap_ = thinGapWarning(surface, *domain);
  }
  if (!discretization_) {
    discretization_ = std::make_shared<Discretization>(combined_->surface, options.method);
  }
  if (surface.curved() != nullptr) domain->requireFit(discretization_->nodes());
}

Warnings SetUp::warnings() const {
  Warnings all = warnings_;
  if (thinGap_) all.add(WarningKind::ThinGap, *thinGap_);
  return all;
}

const LayerSolver& SetUp::solver(const Progress& progress) {
  if (!solver_) {
    solver_ = makeLayerSolver(
        {fluid_.domain(), discretization_, fluid_.regularization,
         std::max(1e-12, options_.tolerance / options_.cancellation), options_.ranks},
        options_.tolerance, options_.solver, progress);
    ++assemblies_;
  }
  return *solver_;
}

const SmoothSurface& SetUp::smoothSurface() {
  if (!smoothSurface_) smoothSurface_ = combined_->smoothSurface();
  return *smoothSurface_;
}

Defects SetUp::defectsOf(const Flow& flow, const Vectors& velocity, const Progress& progress) {
  if (combined_->curved)
    return curvedDefects(flow, velocity, *combined_->curved,
                         std::max(options_.tolerance, 0.2 * options_.goal), progress, ranks());
  if (!relief_) relief_ = std::make_shared<Relief>(smoothSurface());
  return facetDefects(flow, velocity, smoothSurface(), *relief_, options_.tolerance, progress,
                      ranks());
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
