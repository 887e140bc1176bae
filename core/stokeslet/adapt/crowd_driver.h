#pragma once

#include <optional>

#include "stokeslet/adapt/crowd_refinement.h"

namespace stokeslet {

/// Refines the shared discretizations of many rigid bodies to a target accuracy.
class CrowdDriver {
 public:
  using Step = std::function<ErrorEstimate(const std::shared_ptr<const Crowd>&, const Progress&)>;

  /// Whether copies can share curved cells under these settings.
  static bool suits(const Fluid& fluid, const SolveOptions& options);

  /// Each discretization will serve about so many solves. With `triesFlat`, the first step is on
  /// the bodies' own triangles, if those are the fewer.
  CrowdDriver(std::shared_ptr<const CrowdInputs> inputs, const AccuracyGoal& goal, Fluid fluid,
              SolveOptions options, int solves, bool triesFlat = true);

  /// Calls `step` on ever finer discretizations. A later call goes on from the last of them.
  /// Returns nothing if the curved bodies do not start apart.
  std::optional<Refinement> run(const Step& step, const Progress& progress);
  /// Whether the last run missed the target, with so few cells that one surface could be graded
  /// toward each gap instead.
  bool prefersWholeSurface() const { return prefersWholeSurface_; }

 private:
  std::shared_ptr<const CrowdInputs> inputs_;
  AccuracyGoal goal_;
  Fluid fluid_;
  SolveOptions options_;
  int solves_;
  bool triesFlat_;
  std::optional<CrowdRefinement> cells_;
  bool prefersWholeSurface_ = false;
};

}  // namespace stokeslet
