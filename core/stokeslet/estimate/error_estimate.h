#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/base/warnings.h"
#include "stokeslet/geometry/smooth/smooth_surface.h"
#include "stokeslet/physics/flow.h"

namespace stokeslet {

struct Residuals;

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

/// Estimates the error of a flow whose density was prescribed. It needs no solve, and so uses only
/// the error in each body's own rate of work. `velocity` (3 × points) is the required surface
/// velocity.
ErrorEstimate estimateError(const Flow& flow, const Vectors& velocity, const Residuals& residuals);

constexpr const char* kRefineRemedy =
    "Set TargetAccuracy to 0.01, say, or refine the mesh with Stokes Remesh.";
constexpr const char* kGeometryRemedy =
    "Give a finer mesh of the true shape. If its facets are the shape, set Geometry to Facets; if "
    "it has no creases, raise FeatureAngle.";

/// Returns a warning that includes `remedy` if any body's estimate exceeds 2%.
Warnings largeErrorWarning(const ErrorEstimate& estimate,
                           const std::string& remedy = kRefineRemedy);

}  // namespace stokeslet
