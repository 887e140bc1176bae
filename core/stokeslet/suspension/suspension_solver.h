// The driver of the suspension solver: solves for the flow, and derives loads, fields and error
// estimates from it.
#pragma once

#include "stokeslet/linalg/predictor.h"
#include "stokeslet/suspension/suspension_system.h"

namespace stokeslet {

/// The flow around a suspension in one configuration.
struct SuspensionFlow {
  std::shared_ptr<const Suspension> suspension;
  Fluid fluid;
  Placements placements;
  BodyConditions conditions;
  RigidMotion frameMotion;
  std::vector<RigidMotion> motions;
  Eigen::VectorXd densities;  ///< on this MPI rank's bodies, in their own frames, at unit viscosity
  Eigen::VectorXd contactForces;  ///< one for each row of the `MotionBounds`
  SolverReport report;
  Eigen::VectorXd leak;  ///< the leak velocities of the `GapRegularization`, if there is one
  /// Whether contacts restrain the bodies, which may then be at rest apart from noise.
  bool hasContactForces = false;

  /// The part of `densities` for one of this MPI rank's bodies, by its index in `Suspension::mine`.
  Eigen::Map<const Vectors> densityOn(int position) const {
    const std::vector<Index>& first = suspension->firstUnknowns();
    return {&densities[first[position]], 3, (first[position + 1] - first[position]) / 3};
  }
  /// The solution on one of this MPI rank's bodies in its own frame, as if its density produced the
  /// whole flow. It includes the loads, with the power computed as for an open sheet.
  Solution ownSolution(int position) const;
  /// The net force on the fluid from the bodies of all MPI ranks.
  Vec3 netForce() const;
};

/// Solves for a suspension in a sequence of configurations. Earlier solutions predict the initial
/// guess of the next solve.
class SuspensionSolver {
 public:
  SuspensionSolver(std::shared_ptr<const Suspension> suspension, Fluid fluid)
      : suspension_(std::move(suspension)), fluid_(std::move(fluid)) {}

  SuspensionFlow solve(Placements placements, BodyConditions conditions, MotionBounds limits,
                       double tolerance, const Progress& progress);

 private:
  void prepare(const Progress& progress);
  Eigen::VectorXd stateOf(const Placements& placements);
  SuspensionSystem::Drive driveOf(const SuspensionFlow& flow, double& speeds) const;

  std::shared_ptr<const Suspension> suspension_;
  Fluid fluid_;
  std::optional<Eigen::VectorXd> slipDensities_;
  double slipSpeeds_ = 0;
  Predictor predictor_;
  // Each body's displacement up to the last solve, unwrapped across periodic boundaries.
  Vectors travelled_;
};

/// The loads, motions and error estimates of all bodies, on every MPI rank. On a rank that
/// `holdsSurface`, `withFields` adds the point fields of the whole surface, but not the surface
/// itself.
Solution describeFlow(const SuspensionFlow& flow, const SolveOptions& options, bool withFields,
                      const Progress& progress);

/// Only the error estimate, for a flow whose mesh may still be too coarse even to get the sign of
/// the drag right.
ErrorEstimate errorOfTrial(const SuspensionFlow& flow, SolveOptions options,
                           const Progress& progress);

/// A warning about the gap that is thinnest relative to the local mesh size, if it is too thin.
Warnings thinGapsOf(const Suspension& suspension, const Placements& placements, const Fluid& fluid,
                    const SolveOptions& options);

/// Solves once, for the suspension's initial placements.
SuspensionFlow solveAtStart(const std::shared_ptr<const Suspension>& suspension, const Fluid& fluid,
                            double tolerance, const Progress& progress);
/// Solves at the initial placements, and returns the full solution with its fields and surface.
Solution solveSuspension(const std::shared_ptr<const Suspension>& suspension, const Fluid& fluid,
                         const SolveOptions& options, const Progress& progress);

/// Attaches the suspension's initial surface to a solution that has fields, if this MPI rank
/// `holdsSurface`. The reference bodies' solvers are freed to make room.
void addSurface(const Suspension& suspension, const SolveOptions& options, Solution& solution);

/// The error estimate for each body, and for each element of the whole surface.
ErrorEstimate estimateLoadErrors(const SuspensionFlow& flow, const std::vector<BodyLoads>& loads,
                                 const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
