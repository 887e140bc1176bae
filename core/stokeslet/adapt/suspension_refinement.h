#pragma once

#include <map>

#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/geometry/curved/hp_mesh.h"
#include "stokeslet/suspension/suspension.h"

namespace stokeslet {

/// The hp refinement of a suspension. Each shape is first refined in isolation. Its copies then use
/// those elements at one of a few higher degrees, as their neighbours require, so that they still
/// share reference bodies.
class SuspensionRefinement {
 public:
  /// `goals` has one entry per shape. `solves` is about how many solves each discretization will be
  /// used for.
  SuspensionRefinement(std::shared_ptr<const SuspensionInputs> inputs,
                       const std::vector<AccuracyGoal>& goals, Fluid fluid, SolveOptions options,
                       int solves, const Progress& progress);

  /// The current discretization, or null if the curved bodies are not separated at the start.
  std::shared_ptr<const Suspension> suspension();
  /// Refines the bodies whose error estimates are too large. Returns whether any body could be
  /// refined.
  bool refine(const ErrorEstimate& error);
  /// The largest triangle count of any one body.
  int triangles() const;
  /// Whether a goal's triangle limit has prevented the refinement of any body.
  bool lacksTriangles() const { return lacksTriangles_; }

 private:
  const HpMesh& hpMeshOf(int shape, int level);
  bool raise(int body, int level);
  void raiseForGaps();

  std::shared_ptr<const SuspensionInputs> inputs_;
  std::vector<AccuracyGoal> goals_;
  Fluid fluid_;
  SolveOptions options_;
  int solves_;
  std::vector<std::vector<HpMesh>> hpMeshes_;  // the hp mesh of each shape at each level
  std::map<std::pair<int, int>, std::shared_ptr<ReferenceBody>> references_;
  std::vector<int> levels_;
  std::vector<Gap> gaps_;
  bool lacksTriangles_ = false;
};

/// The options for each solve of a suspension in a refinement toward the relative error `accuracy`.
SolveOptions suspensionOptionsToward(double accuracy, SolveOptions options);

/// One of the suspension's shapes as an isolated body. It is free unless it is a container.
Body bodyOfShape(const SuspensionInputs& inputs, int shape);

/// The discretization error that the goal allows a body, given its geometric uncertainty.
double roomOf(const ErrorEstimate& error, int body, const AccuracyGoal& goal);

}  // namespace stokeslet
