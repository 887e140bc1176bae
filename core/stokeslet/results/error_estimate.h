#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/mesh/smooth_surface.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// How far a solution's loads are from those of the smooth body, found without knowing them.
struct ErrorEstimate {
  /// For each triangle, the size of the velocity that is missed between its points.
  Eigen::VectorXd residual;
  /// For each triangle, its part in its body's estimate: where refining helps.
  Eigen::VectorXd share;
  Eigen::VectorXd ofBody;  ///< relative

  bool empty() const { return ofBody.size() == 0; }
};

/// `velocity` (3 × points) is what the surface should have, and `smooth` is made from its mesh.
ErrorEstimate estimateError(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
                            const Progress& progress = {}, const Ranks& ranks = {});

/// Adds a warning that names the remedy if a body's estimate is above 2%.
void warnOfLargeError(
    const ErrorEstimate& estimate, std::vector<std::string>& warnings,
    const std::string& remedy =
        "Set TargetAccuracy to 0.01, say, or refine the mesh with Stokes Remesh.");

}  // namespace stokeslet
