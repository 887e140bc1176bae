#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/base/warnings.h"
#include "stokeslet/mesh/smooth_surface.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

struct Defects;

/// How far a solution is from that of the true shapes, found without knowing it.
struct ErrorEstimate {
  /// For each cell, the size of the velocity that is missed between its nodes.
  Eigen::VectorXd residual;
  /// For each cell, its part in the estimates: where refining helps.
  Eigen::VectorXd share;
  /// Relative: the largest of a body's error bars, each over the size of what it is the error of.
  Eigen::VectorXd ofBody;
  /// The part of that which comes from not knowing the shape between the input's points.
  Eigen::VectorXd ofGeometry;
  /// A column a body: the lengths of the errors in its force, torque, velocity and angular
  /// velocity, about its centre.
  Eigen::Matrix4Xd bars;
  /// The sizes of those four about the body's centroid, which make the errors relative.
  Eigen::Matrix4Xd sizes;
  /// For each curved cell, about how much of its density is unresolved along u and along v.
  Eigen::Matrix2Xd roughness;
  /// How many times the errors of integration may grow in the result.
  double cancellation = 1;
  /// Relative: the largest error of a port's flow rate, its pressure and its conductances. A
  /// channel's own estimate is that of its worst port.
  Eigen::VectorXd ofPort;

  ErrorEstimate() = default;
  ErrorEstimate(Eigen::VectorXd residuals, Eigen::VectorXd shares, Eigen::VectorXd relative = {});
  /// All zero.
  static ErrorEstimate none(const Surface& surface);

  bool empty() const { return ofBody.size() == 0; }
};

/// Without a solve, and so only from the error in each body's own rate of work: for a flow whose
/// density was given. `velocity` (3 × points) is what the surface should have, and `smooth` is made
/// from its mesh.
ErrorEstimate estimateError(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
                            const Progress& progress = {}, const Ranks& ranks = {});

/// The same from its defects.
ErrorEstimate estimateError(const Flow& flow, const Vectors& velocity, const Defects& defects);

constexpr const char* kRefineRemedy =
    "Set TargetAccuracy to 0.01, say, or refine the mesh with Stokes Remesh.";
constexpr const char* kGeometryRemedy =
    "Give a finer mesh of the true shape. If its facets are the shape, set Geometry to Facets; if "
    "it has no creases, raise FeatureAngle.";

/// A warning that names the remedy if a body's estimate is above 2%.
Warnings largeErrorWarning(const ErrorEstimate& estimate,
                           const std::string& remedy = kRefineRemedy);

inline void warnOfLargeError(const ErrorEstimate& estimate, std::vector<std::string>& warnings,
                             const std::string& remedy = kRefineRemedy) {
  for (const std::string& text : largeErrorWarning(estimate, remedy)) warnings.push_back(text);
}

}  // namespace stokeslet
