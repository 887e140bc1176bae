// The driver of adaptive refinement for bodies that are discretized as one surface.
#pragma once

#include <optional>

#include "stokeslet/adapt/curved_refinement.h"
#include "stokeslet/adapt/refined_bodies.h"
#include "stokeslet/post/solution.h"

namespace stokeslet {

/// Throws an `InputError` unless the chosen method can be refined to the goal's accuracy.
void requireReachable(const AccuracyGoal& goal, const SolveOptions& options);

/// The quantities of interest of a solve. `original` is the repaired surface before any refinement.
Level levelOf(const Solution& solution, const Surface& original);

/// Refines the bodies' surface to a target accuracy, with flat triangles or curved cells, whichever
/// is expected to be faster. It keeps a reference to the bodies, which must outlive it.
class AdaptiveDriver {
 public:
  using Step = std::function<Level(const std::shared_ptr<const CombinedSurface>&,
                                   const SolveOptions&, const Progress&)>;

  AdaptiveDriver(const std::vector<Body>& bodies, const AccuracyGoal& goal, Fluid fluid,
                 SolveOptions options);

  /// The bodies' repaired meshes, before any refinement.
  const Surface& original() const { return *start_->surface; }
  /// Calls `step` on successively finer surfaces. A later call continues from the last surface.
  Refinement run(const Step& step, const Progress& progress);

 private:
  bool needsCurves() const;
  Refinement refineCurved(const Step& step, const Progress& progress);
  std::optional<Refinement> tryCurves(const Step& step, const Progress& progress);
  Refinement refineFlat(const Step& step, double costLimit, const Progress& progress);

  const std::vector<Body>& bodies_;
  AccuracyGoal goal_;
  Fluid fluid_;
  SolveOptions options_;
  std::shared_ptr<const CombinedSurface> start_;
  std::optional<RefinedBodies> flat_;
  std::optional<CurvedRefinement> curved_;
  bool isCurved_ = false;
  bool exceedsCostLimit_ = false;
};

}  // namespace stokeslet
