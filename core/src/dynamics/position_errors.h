// Estimates of the position errors that accumulate along a trajectory.
#pragma once

#include <map>

#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// One column per body: the estimated errors of its velocity and angular velocity, and its speed
/// relative to the undisturbed fluid. The result is empty if the solution has no error estimate.
Eigen::Matrix3Xd pathErrorRates(const Solution& solution, const Fluid& fluid);

/// Integrates the errors of the bodies' motions along a run.
class PositionErrors {
 public:
  /// `rates` is a result of `pathErrorRates`.
  void addRates(double time, const Eigen::Matrix3Xd& rates);
  /// Adds the time integrator's local error, in body sizes, for a step that ends at `time`.
  void addStep(double time, double error) { steps_[time] += error; }

  /// Sets each frame's `positionErrors`, if the frames have error estimates.
  void writeTo(Trajectory& trajectory, const Fluid& fluid);

 private:
  std::map<double, Eigen::Matrix3Xd> rates_;
  std::map<double, double> steps_;
};

}  // namespace stokeslet
