// Adaptive hp refinement with curved cells.
#pragma once

#include <functional>

#include "stokeslet/adapt/refinement.h"
#include "stokeslet/geometry/curved/hp_mesh.h"
#include "stokeslet/physics/fluid.h"
#include "stokeslet/physics/options.h"

namespace stokeslet {

/// The options for each solve of a refinement toward the relative error `accuracy`.
SolveOptions optionsToward(double accuracy, SolveOptions options);

/// Reaches an accuracy goal by hp refinement. It raises the degree where the density is smooth, and
/// grades the elements geometrically toward creases, corners and narrow gaps.
class CurvedRefinement {
 public:
  using Solve = std::function<ErrorEstimate(const std::shared_ptr<const CombinedSurface>&,
                                            const SolveOptions&, const Progress&)>;

  /// `start` holds the bodies' repaired meshes.
  CurvedRefinement(const std::vector<Body>& bodies, std::shared_ptr<const CombinedSurface> start,
                   const AccuracyGoal& goal, const SolveOptions& options);

  /// The estimated cost, expressed as the number of flat triangles in a single solve of equal cost.
  double likelyCost() const;
  bool hasCreases() const { return hpMesh_.creaseSides() > 0; }
  /// Builds the initial hp mesh. Returns whether it is within the goal's triangle limit.
  bool start(const Fluid& fluid);
  /// Alternates calls to `solve` with refinement. The last solve that succeeds is the result.
  Refinement run(const Solve& solve, const Progress& progress);
  const HpMesh& hpMesh() const { return hpMesh_; }

 private:
  int firstDegree() const;
  std::vector<SubElement> partsOf(int cell, const Vec2& roughness, double gain) const;
  bool refine(const ErrorEstimate& error, double gain);

  std::shared_ptr<const CombinedSurface> start_;
  AccuracyGoal goal_;
  HpMesh hpMesh_;
  AccuracyGoal aim_;  // the goal, relaxed to what the geometric uncertainty allows
  SolveOptions options_;
  bool anySlip_;
  bool allFixed_;
};

/// The polynomial degree that an element of this length needs next to a gap of this width.
int degreeInGap(double length, double gap, double accuracy);

/// Subdivides elements until the gap to another body or to the domain's boundary varies by only a
/// small factor over each, and gives them the degree and fit tolerance that the gap requires.
/// Returns the smallest ratio of a gap to its body's radius, at most 1.
double gradeTowardGaps(HpMesh& hpMesh, const Domain& domain, const AccuracyGoal& goal,
                       bool anyDegree);

}  // namespace stokeslet
