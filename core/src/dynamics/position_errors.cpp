#include "dynamics/position_errors.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// The integral of exp(gradient × t) from 0 to a time, and that exponential at the time.
struct Deformation {
  Deformation(const Mat3& gradient, double time) {
    const int doublings = std::max(0, std::ilogb(1 + gradient.norm() * time) + 8);
    const double step = std::ldexp(time, -doublings);
    integral = step * (Mat3::Identity() + step / 2 * gradient);
    map = Mat3::Identity() + gradient * integral;
    for (int k = 0; k < doublings; ++k) {
      integral += Mat3(map * integral);
      map = Mat3(map * map);
    }
  }

  Mat3 integral;
  Mat3 map;
};

// The errors that one body has accumulated.
struct PathError {
  // An error in the orientation also rotates the velocity. The gradient of a background flow
  // converts an error across streamlines into an error along them.
  void advance(const Vec3& rates, double time, const Deformation& deformation) {
    const double speed = rates[0] + std::min(2.0, angle + time * rates[1] / 2) * rates[2];
    angle += time * rates[1];
    distance += time * speed;
    carried = deformation.map * carried + speed * deformation.integral;
  }

  double length() const { return std::max(distance, carried.colwise().norm().maxCoeff()); }

  double angle = 0;
  double distance = 0;
  Mat3 carried = Mat3::Zero();  // the response to a velocity error along each axis
};

}  // namespace

Eigen::Matrix3Xd pathErrorRates(const Solution& solution, const Fluid& fluid) {
  Eigen::Matrix3Xd rates(3, solution.error.ofBody.size());
  for (int b = 0; b < rates.cols(); ++b) {
    const RigidMotion& motion = solution.motions[b];
    const Vec3 ambient = fluid.backgroundAt(motion.center).velocity + solution.meanVelocity;
    rates.col(b) << solution.error.absoluteErrors(2, b), solution.error.absoluteErrors(3, b),
        (motion.velocity - ambient).norm();
  }
  return rates;
}

void PositionErrors::addRates(double time, const Eigen::Matrix3Xd& rates) {
  if (rates.size() > 0) rates_[time] = rates;
}

void PositionErrors::writeTo(Trajectory& trajectory, const Fluid& fluid) {
  if (trajectory.frames.front().solution.error.empty()) return;
  for (const Trajectory::Frame& frame : trajectory.frames)
    addRates(frame.time, pathErrorRates(frame.solution, fluid));
  const Kinematics& kinematics = *trajectory.kinematics;
  const Mat3 gradient = fluid.background.kind == BackgroundFlow::Kind::Linear
                            ? fluid.background.gradient
                            : Mat3::Zero();
  std::vector<PathError> errors(kinematics.areas().size());
  auto before = rates_.begin();
  auto step = steps_.begin();
  double ofSteps = 0;
  for (Trajectory::Frame& frame : trajectory.frames) {
    for (; before->first < frame.time; ++before) {
      const auto after = std::next(before);
      const double time = after->first - before->first;
      const Deformation deformation(gradient, time);
      for (int b = 0; b < count(errors); ++b)
        errors[b].advance((before->second.col(b) + after->second.col(b)) / 2, time, deformation);
    }
    for (; step != steps_.end() && step->first <= frame.time; ++step) ofSteps += step->second;
    frame.positionErrors.setZero(count(errors));
    for (int b = 0; b < count(errors); ++b) {
      if (kinematics.movesFreely(b))
        frame.positionErrors[b] = errors[b].length() + ofSteps * kinematics.sizeOf(b);
    }
  }
}

}  // namespace stokeslet
