#pragma once

#include <optional>

#include "stokeslet/adapt/suspension_refinement.h"

namespace stokeslet {

/// Refines the shared discretizations of many rigid bodies to a target accuracy.
class SuspensionDriver {
 public:
  using Step =
      std::function<ErrorEstimate(const std::shared_ptr<const Suspension>&, const Progress&)>;

  /// Whether copies of a shape can share curved cells under these settings.
  static bool suits(const Fluid& fluid, const SolveOptions& options);

  /// `solves` is about how many solves each discretization will be used for. With `triesFlat`, the
  /// first step uses the bodies' own flat triangles, if those have fewer nodes.
  SuspensionDriver(std::shared_ptr<const SuspensionInputs> inputs, const AccuracyGoal& goal,
                   Fluid fluid, SolveOptions options, int solves, bool triesFlat = true);

  /// Calls `step` on successively finer discretizations. A later call continues from the last one.
  /// Returns nothing if the curved bodies are not separated at the start.
  std::optional<Refinement> run(const Step& step, const Progress& progress);
  /// Whether the last run missed the target with so few elements that the bodies could instead be
  /// treated as one surface, graded toward each gap.
  bool prefersWholeSurface() const { return prefersWholeSurface_; }

 private:
  std::shared_ptr<const SuspensionInputs> inputs_;
  AccuracyGoal goal_;
  Fluid fluid_;
  SolveOptions options_;
  int solves_;
  bool triesFlat_;
  std::optional<SuspensionRefinement> cells_;
  bool prefersWholeSurface_ = false;
};

}  // namespace stokeslet
