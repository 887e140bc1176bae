#pragma once

#include "stokeslet/motion/mover.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {

/// Solves for the flow round bodies wherever they have gone.
class Dynamics {
 public:
  Dynamics(std::shared_ptr<const Kinematics> kinematics, Fluid fluid, SolveOptions options);

  /// In the lab's frame, but without its surface, which the kinematics can make again. The detail
  /// says whether it has tractions and an error estimate.
  Solution solveAt(double time, const std::vector<Pose>& poses, Mover::Detail detail,
                   const Progress& progress);

  /// The same with these loads on the groups of free bodies, in place of their own.
  Solution solveUnder(const std::vector<Vec6>& loads, double time, const std::vector<Pose>& poses,
                      Mover::Detail detail, const Progress& progress);
  /// What one of those loads, of six for each group, adds to the bodies' motions.
  std::vector<RigidMotion> motionsOfUnitLoad(Index load, double time,
                                             const std::vector<Pose>& poses,
                                             const Progress& progress);

  /// That of the kinematics. The last is kept, since a search for contact comes before each solve.
  std::shared_ptr<const CombinedSurface> surfaceAt(double time, const std::vector<Pose>& poses);

  int solves() const { return solves_; }
  int assemblies() { return solver_.setUp().assemblies(); }

 private:
  SolveOptions optionsOfNextSolve(Mover::Detail detail);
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
