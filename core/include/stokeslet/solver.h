// The top-level solve functions. Each refines the discretization until it meets the target accuracy
// in the options, or solves on the given mesh if that target is 0.
#pragma once

#include "stokeslet/options.h"
#include "stokeslet/progress.h"
#include "stokeslet/resistance.h"

namespace stokeslet {

/// What a given force array represents.
enum class ForceMeaning {
  ForceOnFluid,    ///< the density f itself
  TractionOnBody,  ///< −f, which is the traction if the body moves rigidly
};

/// The report of an adaptive refinement.
struct Refinement {
  int solves = 0;
  /// The extrapolation weight. The best value of a quantity of interest is its last value plus
  /// `weight` times its change from the previous solve.
  double weight = 0;
  Eigen::VectorXd estimates;  ///< the error estimate of those best values, for each body
  std::string shortfall;      ///< a message with the accuracy reached, if the goal was missed
  /// Whether the last solve was rejected, so that this report describes the previous solve.
  bool lastRejected = false;

  bool extrapolated() const { return weight != 0; }
};

class SetUpCache;

/// A result together with the report of the adaptive refinement that produced it.
template <class Result>
struct Adapted {
  /// The result on the final mesh. Its loads and motions may be extrapolated; its fields never are.
  Result result;
  Refinement refinement;  ///< `solves` is 0 if there was no target accuracy
};

/// Solves a sequence of problems, and caches the set-up of the last discretization for any later
/// problem that leads to the same discretization. It copies the inputs that it needs. It fails by
/// throwing `InputError`, `SolveError` or `Cancelled`, and remains usable afterwards.
class Solver {
 public:
  Solver();
  ~Solver();
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;

  /// Solves for the forces, given the bodies' motions.
  Solution solve(const std::vector<Body>& bodies, const Fluid& fluid = {},
                 const SolveOptions& options = {}, const Progress& progress = {}) {
    return solveAndReport(bodies, fluid, options, progress).result;
  }
  /// Like `solve`, but also returns the report of the refinement.
  Adapted<Solution> solveAndReport(const std::vector<Body>& bodies, const Fluid& fluid,
                                   const SolveOptions& options, const Progress& progress);
  /// Evaluates the velocities induced by each body's `forceDensity`, without refining the mesh.
  Solution forward(const std::vector<Body>& bodies, const Fluid& fluid = {},
                   const SolveOptions& options = {},
                   ForceMeaning meaning = ForceMeaning::ForceOnFluid,
                   const Progress& progress = {});

  /// Computes the resistance matrix from the bodies' meshes and centres. Their motions and any
  /// background flow are ignored.
  Adapted<Resistance> resistance(const std::vector<Body>& bodies, const Fluid& fluid,
                                 const SolveOptions& options, const Progress& progress);

 private:
  std::unique_ptr<SetUpCache> cache_;
};

/// Calls `Solver::solve` on a temporary solver.
inline Solution solve(const std::vector<Body>& bodies, const Fluid& fluid = {},
                      const SolveOptions& options = {}, const Progress& progress = {}) {
  return Solver().solve(bodies, fluid, options, progress);
}

/// Calls `Solver::resistance` on a temporary solver.
inline Resistance computeResistance(const std::vector<Body>& bodies, const Fluid& fluid = {},
                                    const SolveOptions& options = {},
                                    const Progress& progress = {}) {
  return Solver().resistance(bodies, fluid, options, progress).result;
}

/// Computes the permeability tensor of a periodic array of bodies. Their motions are ignored.
Permeability computePermeability(const std::vector<Body>& bodies, const Periods& periods,
                                 const SolveOptions& options = {}, const Progress& progress = {});

// In the following functions, `goal` overrides `targetAccuracy` and `maximumTriangles` in the
// options.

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
