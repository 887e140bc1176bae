#pragma once

#include "stokeslet/motion/gap_watch.h"
#include "stokeslet/motion/refining_mover.h"
#include "stokeslet/motion/trajectory.h"

namespace stokeslet {

/// Solves for the frames of a run, when they are reached and again when they are wanted.
class FrameSolver {
 public:
  FrameSolver(std::shared_ptr<RefiningMover> mover, const Fluid& fluid, double leastGap,
              const Ranks& ranks);

  const GapWatch& watch() const { return watch_; }
  const RefiningMover& mover() const { return *mover_; }

  /// Gaps within `slack` of the least are closed, unless it is 0. `step` is about the run's.
  Trajectory::Frame frameAt(double time, Kinematics::State state, double slack, double step,
                            Mover::Detail detail, const Progress& progress);
  /// Refines the discretization for the bodies' places and contact forces in a frame. Returns
  /// whether it changed.
  bool refineFor(const Trajectory::Frame& frame, const Progress& progress);

  /// Its solution with the fields, on the current discretization.
  Solution solveAgain(const Trajectory::Frame& frame, const Progress& progress);

 private:
  Solution solveUnderContacts(Mover& mover, const Trajectory::Frame& frame, Mover::Detail detail,
                              const Progress& progress) const;

  std::shared_ptr<RefiningMover> mover_;
  GapWatch watch_;
  double viscosity_;
};

}  // namespace stokeslet
