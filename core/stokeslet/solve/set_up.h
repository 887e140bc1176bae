// The geometry, discretization and solver of a whole-surface problem, cached between solves.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "stokeslet/estimate/residuals.h"
#include "stokeslet/post/solution.h"
#include "stokeslet/post/traction.h"

namespace stokeslet {

/// Combines the inputs into one surface. It has curved elements if the method is `Curved`, or if
/// the method is `Automatic` and an input has curved cells or is a channel that suits them. `space`
/// is that of the fluid.
std::shared_ptr<const CombinedSurface> surfaceFor(const std::vector<SurfaceInput>& inputs,
                                                  const SolveOptions& options,
                                                  const Space& space = {});

/// The data that are reused between solves: the repaired surface, the operator and its factors.
/// Each is kept only while everything that it was built from compares equal, so none is ever stale.
class SetUp {
 public:
  /// Validates the problem, and drops the cached data that it invalidates. Call it before any other
  /// member.
  void update(const std::vector<Body>& bodies, const Fluid& fluid, const SolveOptions& options);
  /// The overload for a surface that has already been repaired.
  void update(const std::shared_ptr<const CombinedSurface>& combined, const Fluid& fluid,
              const SolveOptions& options);

  const std::shared_ptr<const CombinedSurface>& combined() const { return combined_; }
  const std::shared_ptr<const Discretization>& discretization() const { return discretization_; }
  const Ranks& ranks() const { return options_.ranks; }
  bool hasSolver() const { return solver_ != nullptr; }
  const LayerSolver& solver(const Progress& progress);
  const PortProfiles& profiles();
  TractionSolver& tractionSolver();
  const SmoothSurface& smoothSurface();
  /// The residuals of a flow on this surface, whose prescribed velocity is `velocity` (3 × points).
  Residuals residualsOf(const Flow& flow, const Vectors& velocity, const Progress& progress);
  /// The warnings about the geometry. Thin gaps matter little unless bodies move relative to each
  /// other, so `ofThinGaps` can omit them.
  Warnings warnings(bool ofThinGaps = true) const;

  /// How many times the operator has been assembled.
  int assemblies() const { return assemblies_; }

 private:
  void dropSolvers();

  std::vector<SurfaceInput> inputs_;
  SolveOptions options_;
  Fluid fluid_;
  std::shared_ptr<const CombinedSurface> combined_;
  std::shared_ptr<const Discretization> discretization_;
  std::shared_ptr<const LayerSolver> solver_;
  std::optional<TractionSolver> tractionSolver_;
  std::optional<SmoothSurface> smoothSurface_;
  std::shared_ptr<const ShapeDeviation> deviation_;
  PortProfiles profiles_;
  SurfaceVelocities surfaceVelocities_;
  Warnings warnings_;
  std::optional<std::string> thinGap_;
  int assemblies_ = 0;
};

}  // namespace stokeslet
