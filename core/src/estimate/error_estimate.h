#pragma once

#include <string>
#include <vector>

#include "geometry/smooth/smooth_surface.h"
#include "stokeslet/errors.h"
#include "stokeslet/progress.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"

namespace stokeslet {

struct Residuals;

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
