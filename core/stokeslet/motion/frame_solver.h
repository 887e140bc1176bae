#pragma once

#include "stokeslet/motion/gap_watch.h"
#include "stokeslet/motion/trajectory.h"

namespace stokeslet {

/// Solves for the frames of a run, when they are reached and again when they are wanted.
class FrameSolver {
 public:
  FrameSolver(std::shared_ptr<Mover> mover, const Fluid& fluid, double leastGap,
              const Ranks& ranks);

  const GapWatch& watch() const { return watch_; }

  /// Gaps within `slack` of the least are closed, unless it is 0. `step` is about the run's.
  Trajectory::Frame frameAt(double time, Kinematics::State state, double slack, double step,
                            bool withFields, const Progress& progress);
  /// Its solution with the fields.
  Solution solveAgain(const Trajectory::Frame& frame, const Progress& progress);

 private:
  std::shared_ptr<Mover> mover_;
  GapWatch watch_;
  double viscosity_;
};

}  // namespace stokeslet
