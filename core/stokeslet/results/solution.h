#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/warnings.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/problem/options.h"
#include "stokeslet/results/error_estimate.h"

namespace stokeslet {

/// What the fluid does to a body.
struct BodyLoads {
  Vec3 force = Vec3::Zero();
  Vec3 torque = Vec3::Zero();  ///< about the centre of the body's motion
  Mat3 stresslet = Mat3::Zero();
  double power = 0;  ///< that the body spends on the fluid
};

/// A row a port.
struct PortValues {
  Eigen::VectorXd flowRates;  ///< into the channel
  Eigen::VectorXd pressures;
  Eigen::MatrixXd conductance;  ///< takes the pressures to the rates that they drive
};

/// Point fields are 3 × n on `flow.surface().mesh()`.
struct Solution {
  Flow flow;
  std::shared_ptr<const CombinedSurface> origin;  ///< how that mesh came from the inputs
  Vectors forceDensity;                           ///< on the fluid
  Vectors velocity;
  Vectors traction;  ///< on the body; for a sheet, the sum of both sides
  std::vector<BodyLoads> loads;
  std::vector<RigidMotion> motions;  ///< those of the flow, unless they were extrapolated
  ErrorEstimate error;               ///< empty unless asked for
  SolverReport report;
  Warnings warnings;
  std::vector<std::string> notes;  ///< of what was assumed because it was not given
  /// Empty, or each body's area and volume if the loads were extrapolated.
  Eigen::Matrix2Xd extrapolatedSizes;
  /// Those along which a uniform pressure's traction lies. Empty stands for the surface's own.
  Vectors normals;
  PortValues ports;
  /// Over a periodic cell, and else zero.
  Vec3 meanVelocity = Vec3::Zero();
  Vec3 meanPressureGradient = Vec3::Zero();

  const Vectors& tractionNormals() const {
    return normals.size() > 0 ? normals : flow.surface().normals();
  }
  /// The traction along the normal that points into the fluid: −p on a rigid body.
  Eigen::VectorXd normalStress() const {
    return traction.cwiseProduct(tractionNormals()).colwise().sum();
  }
  Vectors shearStress() const { return traction - tractionNormals() * normalStress().asDiagonal(); }
};

}  // namespace stokeslet
