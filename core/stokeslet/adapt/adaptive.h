// The solves that programs call. Each refines the discretization to the options' target accuracy,
// or solves the mesh as it is if that is 0.
#pragma once

#include "stokeslet/adapt/refinement.h"
#include "stokeslet/solve/permeability.h"
#include "stokeslet/solve/resistance.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {

template <class Result>
struct Adapted {
  /// On the last mesh. Its loads and motions may be extrapolated; its fields never are.
  Result result;
  Refinement refinement;  ///< it has no solves if there was no target
};

/// Solves problems one after another, and keeps the set-up of the last discretization for any later
/// problem that comes to the same one. It copies what it needs. Failures are InputError, SolveError
/// or Cancelled, and leave it fit to use again.
class Solver {
 public:
  /// From the bodies' motions to forces.
  Solution solve(const std::vector<Body>& bodies, const Fluid& fluid = {},
                 const SolveOptions& options = {}, const Progress& progress = {}) {
    return solveAndReport(bodies, fluid, options, progress).result;
  }
  /// The same, with an account of the refinement.
  Adapted<Solution> solveAndReport(const std::vector<Body>& bodies, const Fluid& fluid,
                                   SolveOptions options, const Progress& progress);

  /// From each body's `forceDensity` to velocities, on the mesh as it is.
  Solution forward(const std::vector<Body>& bodies, const Fluid& fluid = {},
                   const SolveOptions& options = {},
                   ForceMeaning meaning = ForceMeaning::ForceOnFluid,
                   const Progress& progress = {}) {
    return kept_.forward(bodies, fluid, options, meaning, progress);
  }

  /// Takes the bodies' meshes and centres, and ignores their motions and any background flow.
  Adapted<Resistance> resistance(const std::vector<Body>& bodies, const Fluid& fluid,
                                 const SolveOptions& options, const Progress& progress);

  SetUp& setUp() { return kept_.setUp(); }

 private:
  Adapted<Solution> solveChosen(const std::vector<Body>& bodies, const Fluid& fluid,
                                SolveOptions options, const Progress& progress);
  template <class Result, class SolveOn>
  Adapted<Result> refine(const std::vector<Body>& bodies, const Fluid& fluid,
                         const SolveOptions& options, const SolveOn& solveOn,
                         const Progress& progress);

  MeshSolver kept_;
  // The inputs of the last refinement, the surface that it ended on, and its number of solves.
  std::vector<SurfaceInput> keptInputs_;
  std::weak_ptr<const CombinedSurface> keptSurface_;
  int keptSolves_ = 0;
};

/// Solver::solve in one call.
inline Solution solve(const std::vector<Body>& bodies, const Fluid& fluid = {},
                      const SolveOptions& options = {}, const Progress& progress = {}) {
  return Solver().solve(bodies, fluid, options, progress);
}

inline Resistance computeResistance(const std::vector<Body>& bodies, const Fluid& fluid = {},
                                    const SolveOptions& options = {},
                                    const Progress& progress = {}) {
  return Solver().resistance(bodies, fluid, options, progress).result;
}

/// The bodies' motions play no part.
Permeability computePermeability(const std::vector<Body>& bodies, const Periods& periods,
                                 const SolveOptions& options = {}, const Progress& progress = {});

// In these, the goal takes the place of the options' target and limit on triangles.

Adapted<Solution> solveToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                  const Fluid& fluid = {}, const SolveOptions& options = {},
                                  const Progress& progress = {});

Adapted<Resistance> resistanceToAccuracy(const std::vector<Body>& bodies, const AccuracyGoal& goal,
                                         const Fluid& fluid = {}, const SolveOptions& options = {},
                                         const Progress& progress = {});

Adapted<Permeability> permeabilityToAccuracy(const std::vector<Body>& bodies,
                                             const AccuracyGoal& goal, const Periods& periods,
                                             const SolveOptions& options = {},
                                             const Progress& progress = {});

}  // namespace stokeslet
