// The results of a solve.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "stokeslet/body.h"
#include "stokeslet/errors.h"
#include "stokeslet/fluid.h"
#include "stokeslet/ranks.h"

namespace stokeslet {

class Discretization;
class Surface;
struct CombinedSurface;

/// The state of a flow at the ports of its channels. Each port adds the double-layer potential of
/// its velocity profile. With those the flow outside a channel vanishes, so the density on its
/// walls is the physical force that they exert on the fluid.
struct PortFlow {
  Eigen::VectorXd rates;  ///< the flow rate of each port, positive into the channel
  /// For each port, a uniform pressure in its channel. It is kept out of the density to avoid a
  /// loss of significant digits.
  Eigen::VectorXd basePressures;
};

/// A Stokes flow, represented as a single-layer potential plus the undisturbed flow.
struct Flow {
  std::shared_ptr<const Discretization> discretization;
  Fluid fluid;
  /// The single-layer density (3 × nodes): the force per area that the surface exerts on the fluid.
  Vectors density;
  /// Each body's rigid motion, about its centre.
  std::vector<RigidMotion> motions;
  /// The rigid motion that the fluid in a container shares with the container, or the mean velocity
  /// of a periodic cell. The single-layer flow adds to it.
  RigidMotion frameMotion;
  /// Each body's `SurfaceInput::creaseAngle`. If this is empty, `kFeatureAngle` applies.
  std::vector<double> creaseAngles;
  PortFlow ports;

  const Surface& surface() const;
  /// The velocities (3 × n) at zero density: the background flow plus the frame motion.
  Vectors undisturbed(const Vectors& points) const {
    return fluid.backgroundVelocities(points) + frameMotion.atEach(points);
  }
};

/// An a posteriori estimate of a solution's error, relative to the exact solution on the true
/// shapes.
struct ErrorEstimate {
  /// For each element, the magnitude of the velocity residual between its nodes.
  Eigen::VectorXd residual;
  /// For each element, its contribution to the estimates. This is the refinement indicator.
  Eigen::VectorXd share;
  /// For each body, the largest relative error estimate among its quantities of interest.
  Eigen::VectorXd ofBody;
  /// The part of `ofBody` due to geometric uncertainty, since the shape is unknown between the
  /// input's points.
  Eigen::VectorXd ofGeometry;
  /// One column per body: the norms of the errors in its force, torque, velocity and angular
  /// velocity, about its centre.
  Eigen::Matrix4Xd absoluteErrors;
  /// The reference scales of those four quantities about the body's centroid, by which the errors
  /// are made relative.
  Eigen::Matrix4Xd sizes;
  /// For each curved element, the approximate fraction of its density that is unresolved along u
  /// and along v.
  Eigen::Matrix2Xd roughness;
  /// The factor by which quadrature errors may be amplified in the result.
  double cancellation = 1;
  /// For each port, the largest relative error of its flow rate, pressure and conductances. A
  /// channel's estimate is that of its worst port.
  Eigen::VectorXd ofPort;

  ErrorEstimate() = default;
  ErrorEstimate(Eigen::VectorXd residuals, Eigen::VectorXd shares, Eigen::VectorXd relative = {});

  bool empty() const { return ofBody.size() == 0; }
};

struct SolverReport {
  std::string name;            ///< such as "Direct", "Iterative, dense" or "Iterative, fast"
  int iterations = 0;          ///< 0 for the direct solver
  double residual = 0;         ///< relative; 0 for the direct solver
  double conditionNumber = 0;  ///< estimated by the direct solver only
  double bytes = 0;            ///< memory held by the set-up, on the MPI rank that holds the most
  int assemblies = 0;          ///< 1 if the solve assembled its operator, and 0 if it reused one
  std::string reason = {};     ///< why the elements and the solver were chosen
};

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
/// on `mesh()`.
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

  const TriangleMesh& mesh() const;
  const Vectors& tractionNormals() const;
  /// The traction along the normal that points into the fluid: −p on a rigid body.
  Eigen::VectorXd normalStress() const {
    return traction.cwiseProduct(tractionNormals()).colwise().sum();
  }
  Vectors shearStress() const { return traction - tractionNormals() * normalStress().asDiagonal(); }
};

/// Denotes the plane wall, in place of a body or triangle index.
constexpr int kPlaneWall = -1;
struct BodyTouch {
  int body;
  int other;  ///< a body with a higher index, or `kPlaneWall` for the plane wall
  Vec3 place;
};

/// Each pair of bodies that touch, and each body that touches the wall, once.
std::vector<BodyTouch> touchingBodies(const Surface& surface, const Ranks& ranks = {});

}  // namespace stokeslet
