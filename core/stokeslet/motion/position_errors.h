#pragma once

#include <map>

#include "stokeslet/motion/trajectory.h"

namespace stokeslet {

/// A column for each body: the estimated errors of its velocity and angular velocity, and its speed
/// relative to the undisturbed fluid. It is empty if the solution has no estimate.
Eigen::Matrix3Xd pathErrorRates(const Solution& solution, const Fluid& fluid);

/// Integrates the errors of the bodies' motions along a run.
class PositionErrors {
 public:
  /// `rates` are as `pathErrorRates` gives them.
  void addRates(double time, const Eigen::Matrix3Xd& rates);
  /// The time integrator's local error in a step that ends at `time`, in body sizes.
  void addStep(double time, double error) { steps_[time] += error; }

  /// Sets each frame's `positionErrors`, if the frames have error estimates.
  void writeTo(Trajectory& trajectory, const Fluid& fluid);

 private:
  std::map<double, Eigen::Matrix3Xd> rates_;
  std::map<double, double> steps_;
};

}  // namespace stokeslet
