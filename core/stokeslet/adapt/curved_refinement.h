#pragma once

#include <functional>

#include "stokeslet/adapt/refinement.h"
#include "stokeslet/mesh/layout.h"
#include "stokeslet/problem/fluid.h"
#include "stokeslet/problem/options.h"

namespace stokeslet {

/// The options for each solve on the way to a relative error.
SolveOptions optionsToward(double accuracy, SolveOptions options);

/// Reaches a goal with curved cells: of higher degree where the density is smooth, and graded
/// geometrically toward creases, corners and narrow gaps.
class CurvedRefinement {
 public:
  using Solve = std::function<ErrorEstimate(const std::shared_ptr<const CombinedSurface>&,
                                            const SolveOptions&, const Progress&)>;

  /// `start` is the bodies' meshes, repaired.
  CurvedRefinement(const std::vector<Body>& bodies, std::shared_ptr<const CombinedSurface> start,
                   const AccuracyGoal& goal, const SolveOptions& options);

  /// About how long it will take, as a number of flat triangles to solve once.
  double likelyCost() const;
  bool hasCreases() const { return layout_.creaseSides() > 0; }
  /// Lays out the first cells. Returns whether they are within the goal's limit.
  bool start(const Fluid& fluid);
  /// The last solve that succeeds is the result.
  Refinement run(const Solve& solve, const Progress& progress);
  const Layout& layout() const { return layout_; }

 private:
  int firstDegree() const;
  std::vector<Piece> partsOf(int cell, const Vec2& roughness, double gain) const;
  bool refine(const ErrorEstimate& error, double gain);

  std::shared_ptr<const CombinedSurface> start_;
  AccuracyGoal goal_;
  Layout layout_;
  AccuracyGoal aim_;  // the goal, or as much of it as the shape allows
  SolveOptions options_;
  bool anySlip_;
  bool allFixed_;
};

/// What a cell of this length needs beside a gap.
int degreeInGap(double length, double gap, double accuracy);

/// Cuts cells until the gap to another body or to the domain's edge varies only a few times over
/// each, and gives them the degree and the fit that it takes. Returns the least gap over its body's
/// radius.
double gradeTowardGaps(Layout& layout, const Domain& domain, const AccuracyGoal& goal,
                       bool anyDegree);

}  // namespace stokeslet
