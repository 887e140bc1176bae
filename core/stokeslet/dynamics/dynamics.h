#pragma once

#include "stokeslet/dynamics/mobility_solver.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {

/// Solves for the flow around the bodies, discretized as one surface, at any time and poses.
class Dynamics {
 public:
  Dynamics(std::shared_ptr<const Kinematics> kinematics, Fluid fluid, SolveOptions options);

  /// The solution is in the laboratory frame and omits its surface, which the kinematics can
  /// rebuild. `detail` determines whether it has tractions and an error estimate.
  Solution solveAt(double time, const std::vector<Pose>& poses, MobilitySolver::Detail detail,
                   const Progress& progress);

  /// Like `solveAt`, but `loads` replaces the applied loads on the groups of free bodies.
  Solution solveUnder(const std::vector<Vec6>& loads, double time, const std::vector<Pose>& poses,
                      MobilitySolver::Detail detail, const Progress& progress);
  /// One column of the mobility matrix: the bodies' motions due to a unit load. `load` indexes the
  /// six force and torque components of each group in turn.
  std::vector<RigidMotion> motionsOfUnitLoad(Index load, double time,
                                             const std::vector<Pose>& poses,
                                             const Progress& progress);

  /// Calls `Kinematics::surfaceAt` and caches the last result, since a contact search precedes each
  /// solve.
  std::shared_ptr<const CombinedSurface> surfaceAt(double time, const std::vector<Pose>& poses);

  int solves() const { return solves_; }
  int assemblies() { return solver_.setUp().assemblies(); }

 private:
  SolveOptions optionsOfNextSolve(MobilitySolver::Detail detail);
  Solution solveInBodyFrame(double time, const Pose& pose, const SolveOptions& options,
                            const Progress& progress);

  std::shared_ptr<const Kinematics> kinematics_;
  Fluid fluid_;
  SolveOptions options_;
  MeshSolver solver_;
  int solves_ = 0;
  double lastTime_ = 0;
  std::vector<Pose> lastPoses_;
  std::shared_ptr<const CombinedSurface> lastSurface_;
};

}  // namespace stokeslet
