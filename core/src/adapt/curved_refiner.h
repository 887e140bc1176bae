// Adaptive hp refinement with curved cells.
#pragma once

#include <functional>

#include "adapt/refinement.h"
#include "domain/domain.h"
#include "geometry/curved/hp_mesh.h"
#include "stokeslet/fluid.h"
#include "stokeslet/options.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Reaches an accuracy goal by hp refinement. It raises the degree where the density is smooth, and
/// grades the elements geometrically toward creases, corners and narrow gaps.
class CurvedRefiner : public Refiner {
 public:
  /// `start` holds the bodies' repaired meshes. `moves` is whether bodies will move on this
  /// discretization, so that a channel's elements must resolve them anywhere.
  CurvedRefiner(const std::vector<Body>& bodies, std::shared_ptr<const CombinedSurface> start,
                const AccuracyGoal& goal, const SolveOptions& options, SceneMaker makeScene,
                bool moves = false);

  /// The estimated cost, expressed as the number of flat triangles in a single solve of equal cost.
  double likelyCost() const;
  bool hasCreases() const { return hpMesh_.creaseSides() > 0; }
  /// Builds the initial hp mesh. Returns whether it is within the goal's triangle limit.
  bool start(const Fluid& fluid);
  const HpMesh& hpMesh() const { return hpMesh_; }
  const std::shared_ptr<const CombinedSurface>& surface();

  std::shared_ptr<const Scene> scene() override { return makeScene_(surface(), numerics_); }
  bool refine(const ErrorEstimate& error) override;
  bool refineUniformly() override;
  int triangleCount() const override { return hpMesh_.triangleCount(); }

 private:
  int firstDegree() const;
  std::vector<SubElement> partsOf(int cell, const Vec2& roughness, double gain) const;

  std::shared_ptr<const CombinedSurface> start_;
  AccuracyGoal goal_;
  HpMesh hpMesh_;
  AccuracyGoal aim_;  // the goal, relaxed to what the geometric uncertainty allows
  Numerics numerics_;
  SceneMaker makeScene_;
  std::shared_ptr<const CombinedSurface> surface_;  // of `hpMesh_`, or null until it is needed
  int uniformRefinements_ = 0;
  bool anySlip_;
  bool allFixed_;
};

/// Whether any point lies outside the domain by more than rounding errors.
inline bool crossesBoundary(const Vectors& points, const Domain& domain) {
  return domain.leastClearance(points) <
         -1e-9 * boundsOf(points).diagonal().norm() - 8 * kRounding * points.cwiseAbs().maxCoeff();
}

/// The polynomial degree that an element of this length needs next to a gap of this width.
int degreeInGap(double length, double gap, double accuracy);

/// Subdivides elements until the gap to another body or to the domain's boundary varies by only a
/// small factor over each, and gives them the degree and fit tolerance that the gap requires.
/// Returns the smallest ratio of a gap to its body's radius, at most 1.
double gradeTowardGaps(HpMesh& hpMesh, const Domain& domain, const AccuracyGoal& goal,
                       bool anyDegree);

}  // namespace stokeslet
