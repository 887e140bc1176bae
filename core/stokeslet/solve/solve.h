#pragma once

#include <vector>

#include "stokeslet/problem/boundary_conditions.h"
#include "stokeslet/solve/set_up.h"

namespace stokeslet {

/// What a given array of forces stands for.
enum class ForceMeaning {
  ForceOnFluid,    ///< the density f itself
  TractionOnBody,  ///< −f, which is the traction if the body moves rigidly
};

/// Solves problems on meshes as they are given, and keeps its set-up while the meshes, ε and the
/// options stay the same. It copies what it needs. Failures are InputError, SolveError or
/// Cancelled, and leave it fit to use again.
class MeshSolver {
 public:
  /// From the bodies' motions, which must have been chosen, to forces.
  Solution solve(const std::vector<Body>& bodies, const Fluid& fluid, const SolveOptions& options,
                 const Progress& progress = {});
  /// The same for a surface that is repaired already.
  Solution solveOn(const std::shared_ptr<const CombinedSurface>& combined, BoundaryConditions given,
                   const Fluid& fluid, const SolveOptions& options, const Progress& progress = {});

  /// From each body's `forceDensity` to velocities.
  Solution forward(const std::vector<Body>& bodies, const Fluid& fluid = {},
                   const SolveOptions& options = {},
                   ForceMeaning meaning = ForceMeaning::ForceOnFluid,
                   const Progress& progress = {});

  SetUp& setUp() { return setUp_; }

 private:
  bool isNewDirection(const BoundaryConditions& given, const Surface& surface);

  SetUp setUp_;
  std::optional<Vec6> lastDirection_;  // on this set-up
};

/// A warning if the system is too ill-conditioned to trust, or else nothing.
std::optional<std::string> conditionWarning(const SolverReport& report);

}  // namespace stokeslet
