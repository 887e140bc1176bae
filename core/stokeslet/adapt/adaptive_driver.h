#pragma once

#include <optional>

#include "stokeslet/adapt/curved_refinement.h"
#include "stokeslet/adapt/refined_bodies.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Throws an InputError unless the method can be refined to this accuracy.
void requireReachable(const AccuracyGoal& goal, const SolveOptions& options);

/// The quantities of interest of a solve. `original` is the repaired surface before any refinement.
Level levelOf(const Solution& solution, const Surface& original);

/// Refines the bodies' surface to a target accuracy, with flat triangles or curved cells, whichever
/// is quicker. It refers to the bodies.
class AdaptiveDriver {
 public:
  using Step = std::function<Level(const std::shared_ptr<const CombinedSurface>&,
                                   const SolveOptions&, const Progress&)>;

  AdaptiveDriver(const std::vector<Body>& bodies, const AccuracyGoal& goal, Fluid fluid,
                 SolveOptions options);

  /// The bodies' meshes, repaired.
  const Surface& original() const { return *start_->surface; }
  /// Calls `step` on ever finer surfaces. A later call goes on from the last of them.
  Refinement run(const Step& step, const Progress& progress);

 private:
  bool needsCurves() const;
  Refinement byCurves(const Step& step, const Progress& progress);
  std::optional<Refinement> tryCurves(const Step& step, const Progress& progress);
  Refinement byFacets(const Step& step, double costLimit, const Progress& progress);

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
