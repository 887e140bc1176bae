#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "stokeslet/results/defects.h"
#include "stokeslet/results/solution.h"
#include "stokeslet/results/traction.h"

namespace stokeslet {

/// The inputs, combined, and curved if the method is or if it is Automatic and any has curved
/// cells or is a channel that they suit. `space` is the fluid's.
std::shared_ptr<const CombinedSurface> surfaceFor(const std::vector<SurfaceInput>& inputs,
                                                  const SolveOptions& options,
                                                  const Space& space = {});

/// What one solve leaves for the next: the repaired surface, the operator and its factors. Each is
/// kept for as long as all that it was made from compares equal, so none is ever stale.
class SetUp {
 public:
  /// Checks the problem, and drops whatever it outdates. Call it before the rest.
  void update(const std::vector<Body>& bodies, const Fluid& fluid, const SolveOptions& options);
  /// The same for a surface that is repaired already.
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
  /// Of a flow on this surface, which should have `velocity` (3 × points).
  Defects defectsOf(const Flow& flow, const Vectors& velocity, const Progress& progress);
  /// About the geometry. Thin gaps matter little unless bodies move against each other.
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
  std::shared_ptr<const Relief> relief_;
  PortProfiles profiles_;
  SurfaceVelocities surfaceVelocities_;
  Warnings warnings_;
  std::optional<std::string> thinGap_;
  int assemblies_ = 0;
};

}  // namespace stokeslet
