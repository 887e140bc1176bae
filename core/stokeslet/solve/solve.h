// The driver for a single solve on the meshes as given, without adaptive refinement.
#pragma once

#include <vector>

#include "stokeslet/physics/boundary_conditions.h"
#include "stokeslet/solve/set_up.h"

namespace stokeslet {

/// What a given force array represents.
enum class ForceMeaning {
  ForceOnFluid,    ///< the density f itself
  TractionOnBody,  ///< −f, which is the traction if the body moves rigidly
};

/// Solves problems on the meshes as given, and keeps its set-up while the meshes, ε and the options
/// stay the same. It copies the data that it needs. On failure it throws `InputError`, `SolveError`
/// or `Cancelled`, and remains usable.
class MeshSolver {
 public:
  /// Solves for the forces, given the bodies' motions. Each body's motion must have been chosen.
  Solution solve(const std::vector<Body>& bodies, const Fluid& fluid, const SolveOptions& options,
                 const Progress& progress = {});
  /// Like `solve`, for a surface that has already been repaired.
  Solution solveOn(const std::shared_ptr<const CombinedSurface>& combined, BoundaryConditions given,
                   const Fluid& fluid, const SolveOptions& options, const Progress& progress = {});

  /// The forward problem: evaluates the velocities that each body's `forceDensity` produces.
  Solution forward(const std::vector<Body>& bodies, const Fluid& fluid = {},
                   const SolveOptions& options = {},
                   ForceMeaning meaning = ForceMeaning::ForceOnFluid,
                   const Progress& progress = {});

  SetUp& setUp() { return setUp_; }

 private:
  bool isNewDirection(const BoundaryConditions& given, const Surface& surface);

  SetUp setUp_;
  // The direction of the last rigid motion solved with this set-up.
  std::optional<Vec6> lastDirection_;
};

/// A warning if the system is too ill-conditioned to trust, or else nothing.
std::optional<std::string> conditionWarning(const SolverReport& report);

}  // namespace stokeslet
