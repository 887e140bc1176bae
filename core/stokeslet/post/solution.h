// The results of a solve.
#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/warnings.h"
#include "stokeslet/estimate/error_estimate.h"
#include "stokeslet/physics/body.h"
#include "stokeslet/physics/options.h"

namespace stokeslet {

/// The hydrodynamic loads that the fluid exerts on a body.
struct BodyLoads {
  Vec3 force = Vec3::Zero();
  Vec3 torque = Vec3::Zero();  ///< about the centre of the body's motion
  Mat3 stresslet = Mat3::Zero();
  double power = 0;  ///< the rate of work of the body on the fluid
};

/// Results at the ports of channels, with one row for each port.
struct PortValues {
  Eigen::VectorXd flowRates;  ///< positive into the channel
  Eigen::VectorXd pressures;
  Eigen::MatrixXd conductance;  ///< maps port pressures to the flow rates that they drive
};

/// A solved flow, with its surface fields, loads and error estimate. Point fields are 3 × n arrays
/// on `flow.surface().mesh()`.
struct Solution {
  Flow flow;
  std::shared_ptr<const CombinedSurface> origin;  ///< how the mesh derives from the inputs
  Vectors forceDensity;                           ///< the force per area on the fluid
  Vectors velocity;
  Vectors traction;  ///< on the body; for a sheet, the sum of both sides
  std::vector<BodyLoads> loads;
  std::vector<RigidMotion> motions;  ///< equal to `flow.motions`, unless they were extrapolated
  ErrorEstimate error;               ///< empty unless requested
  SolverReport report;
  Warnings warnings;
  std::vector<std::string> notes;  ///< describe the defaults assumed for missing input
  /// Empty, or each body's area and volume if the loads were extrapolated.
  Eigen::Matrix2Xd extrapolatedSizes;
  /// The normals along which the traction of a uniform pressure acts. If this is empty, the
  /// surface's own normals apply.
  Vectors normals;
  PortValues ports;
  /// The means over the periodic cell. Both are zero if the flow is not periodic.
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
