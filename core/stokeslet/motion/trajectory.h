#pragma once

#include "stokeslet/base/warnings.h"
#include "stokeslet/motion/kinematics.h"

namespace stokeslet {

struct TrajectoryOptions {
  double endTime = 1;
  int frames = 51;  ///< evenly spaced, from 0 to the end
  /// The error allowed in one step: of each free body's place over its size, and of its angle.
  double stepTolerance = 1e-5;
  int maximumSteps = 10000;

  double timeOf(int frame) const { return endTime * frame / (frames - 1); }
  /// Throws an InputError unless these make sense.
  void validate() const;
};

struct Trajectory {
  struct Frame {
    double time = 0;
    std::vector<Pose> poses;
    Solution solution;  ///< without its surface
  };

  /// The whole solution of a frame. It solves nothing again.
  Solution at(int frame) const;

  std::vector<Frame> frames;  ///< fewer than asked for if the run stopped, which a warning says
  Warnings warnings;
  int steps = 0;
  int solves = 0;
  int assemblies = 0;
  std::shared_ptr<const Kinematics> kinematics;
  Method method = Method::Linear;
};

/// Follows the bodies in time. Slip, strokes and joints turn with the bodies; applied loads and
/// prescribed motions stay as they are in the lab. A body that is From Array stays where it is.
/// `series` is empty, or has an entry for each input.
Trajectory computeTrajectory(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                             const Fluid& fluid = {}, const SolveOptions& options = {},
                             const std::vector<ShapeSeries>& series = {},
                             const Progress& progress = {});

}  // namespace stokeslet
