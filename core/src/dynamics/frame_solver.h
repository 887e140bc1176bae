#pragma once

#include "dynamics/adaptive_mobility.h"
#include "dynamics/collision_query.h"
#include "dynamics/kinematics.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// Solves for the output frames of a run, both when the run reaches them and when their fields are
/// requested later.
class FrameSolver {
 public:
  FrameSolver(std::shared_ptr<AdaptiveMobility> mobility, const Fluid& fluid, double minimumGap,
              const Ranks& ranks);

  const CollisionQuery& collisions() const { return collisions_; }
  AdaptiveMobility& mobility() const { return *mobility_; }

  /// Solves for one frame. If `slack` is positive, gaps within `slack` of the minimum gap count as
  /// contacts. `step` is the run's approximate step size.
  Trajectory::Frame frameAt(double time, Kinematics::State state, double slack, double step,
                            MobilitySolver::Detail detail, const Progress& progress);
  /// Refines the discretization for the bodies' positions and contact forces in a frame. Returns
  /// whether the discretization changed.
  bool refineFor(const Trajectory::Frame& frame, const Progress& progress);

  /// Recomputes a frame's solution, including its fields, on the current discretization.
  Solution solveAgain(const Trajectory::Frame& frame, const Progress& progress);

 private:
  Solution solveUnderContacts(MobilitySolver& mobility, const Trajectory::Frame& frame,
                              MobilitySolver::Detail detail, const Progress& progress) const;

  std::shared_ptr<AdaptiveMobility> mobility_;
  CollisionQuery collisions_;
  double viscosity_;
};

}  // namespace stokeslet
