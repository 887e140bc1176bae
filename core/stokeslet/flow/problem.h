#pragma once

#include <optional>
#include <string>
#include <vector>

#include "stokeslet/flow/error_estimate.h"
#include "stokeslet/mesh/combine.h"
#include "stokeslet/solver/layer_solver.h"

namespace stokeslet {

enum class Motion {
  Rigid,      ///< `velocity` and `angularVelocity`
  Fixed,      ///< at rest
  FromArray,  ///< `surfaceVelocity` is the whole velocity of each point
  Free,       ///< under `appliedForce` and `appliedTorque`, with `surfaceVelocity` as slip if given
  Attached,   ///< with the body `parent`, turning against it; loads and slip are as for Free
};

/// How a body moves.
struct BodyMotion {
  Motion motion = Motion::Rigid;
  Vec3 velocity = Vec3::UnitX();
  Vec3 angularVelocity = Vec3::Zero();
  Vec3 appliedForce = Vec3::Zero();
  Vec3 appliedTorque = Vec3::Zero();
  std::optional<Vec3> center;  ///< of rotation and torque; the area's centroid if not given

  int parent = 0;  ///< the number of a body
  Vec3 jointOrigin = Vec3::Zero();
  Vec3 jointAngularVelocity = Vec3::Zero();  ///< against the parent, about `jointOrigin`

  bool maySlip() const { return motion == Motion::Free || motion == Motion::Attached; }
};

/// A mesh and how it moves. With `split`, each connected piece is a body that moves this way.
struct Body : SurfaceInput, BodyMotion {
  Body() = default;
  explicit Body(TriangleMesh surface) { mesh = std::move(surface); }

  bool usesSurfaceVelocity() const {
    return motion == Motion::FromArray || (maySlip() && surfaceVelocity.size() > 0);
  }

  Vectors surfaceVelocity;  ///< 3 × the mesh's points, or empty
  Vectors forceDensity;     ///< 3 × the mesh's points: only for the forward problem
};

struct SolveOptions {
  /// The relative error allowed to quadrature, fast summation and iteration.
  double tolerance = 1e-6;
  SolverKind solver = SolverKind::Automatic;
  Method method = Method::Linear;
  /// Without it, the solution has no traction, and its power includes the flow in the bodies.
  bool traction = true;
  bool estimateError = false;
  /// Lets the first solve of a middling mesh work ahead, so that any later rigid motion is instant.
  bool prepareRigidMotions = true;
  Ranks ranks;
  /// Off for a caller that has its own way to report a large error estimate.
  bool warnOfEstimate = true;
};

/// What the fluid does to a body.
struct BodyLoads {
  Vec3 force = Vec3::Zero();
  Vec3 torque = Vec3::Zero();  ///< about the centre of the body's motion
  Mat3 stresslet = Mat3::Zero();
  double power = 0;  ///< that the body spends on the fluid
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
  std::vector<std::string> warnings;

  /// The traction along the normal that points into the fluid: −p on a rigid body.
  Eigen::VectorXd normalStress() const {
    return traction.cwiseProduct(flow.surface().normals()).colwise().sum();
  }
  Vectors shearStress() const {
    return traction - flow.surface().normals() * normalStress().asDiagonal();
  }
};

}  // namespace stokeslet
