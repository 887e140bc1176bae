// The error due to the footprint of a body that stands on the plane wall. The fluid's pressure
// pushes the body onto the wall in proportion to the area of its base, so an error in that area
// changes the loads directly, and not through a velocity residual.
#pragma once

#include "estimate/error_estimate.h"
#include "estimate/residuals.h"
#include "stokeslet/solution.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// Computes `Residuals::footprint`, for flat triangles and for curved elements respectively.
Eigen::Matrix2Xd footprintErrors(const Surface& surface, const SmoothSurface& smooth,
                                 const ShapeDeviation& deviation);
Eigen::Matrix2Xd footprintErrors(const Surface& surface, const CurvedOrigin& origin);

/// Adds the footprint errors to an existing estimate.
void addFootprintErrors(const Flow& flow, const Residuals& residuals, ErrorEstimate& estimate);

}  // namespace stokeslet
