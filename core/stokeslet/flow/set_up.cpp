#include "stokeslet/flow/set_up.h"

#include <algorithm>

#include "stokeslet/mesh/overlaps.h"

namespace stokeslet {

void SetUp::update(const std::vector<Body>& bodies, const Fluid& fluid,
                   const SolveOptions& options) {
  validate(fluid, Vectors());
  kernelSettings(options.method, fluid.regularization, options.tolerance);
  const bool sameSurface =
      combined_ && std::equal(inputs_.begin(), inputs_.end(), bodies.begin(), bodies.end());
  if (!sameSurface || options.method != options_.method || options.solver != options_.solver ||
      options.tolerance != options_.tolerance || fluid.regularization != regularization_) {
    tractionSolver_.reset();
    solver_.reset();
    discretization_.reset();
  }
  options_ = options;
  regularization_ = fluid.regularization;
  if (!sameSurface) {
    combined_.reset();
    inputs_.assign(bodies.begin(), bodies.end());
    smoothSurface_.reset();
    auto combined = std::make_shared<CombinedSurface>(combine(inputs_));
    warnings_ = checkOverlaps(*combined->surface);
    combined_ = std::move(combined);
  }
  if (!discretization_) {
    discretization_ = std::make_shared<Discretization>(combined_->surface, options.method);
  }
  validate(fluid, combined_->surface->mesh().points);
}

const LayerSolver& SetUp::solver(const Progress& progress) {
  if (!solver_) {
    solver_ = makeLayerSolver(discretization_, regularization_, options_.tolerance, options_.solver,
                              progress);
    ++assemblies_;
  }
  return *solver_;
}

const SmoothSurface& SetUp::smoothSurface() {
  if (!smoothSurface_) smoothSurface_.emplace(combined_->surface->mesh());
  return *smoothSurface_;
}

TractionSolver& SetUp::tractionSolver() {
  if (!tractionSolver_) {
    const bool exact = regularization_ == 0 && options_.method == Method::Linear;
    tractionSolver_.emplace(combined_->surface, options_, exact ? solver_ : nullptr);
  }
  return *tractionSolver_;
}

}  // namespace stokeslet
