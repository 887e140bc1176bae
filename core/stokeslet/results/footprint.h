#pragma once

#include "stokeslet/results/defects.h"
#include "stokeslet/results/solution.h"

// The fluid's pressure pushes a standing body onto the wall in proportion to the area of its base.
// So an error in that area changes the loads directly, and not through any missed velocity.
namespace stokeslet {

/// Defects::footprint, for flat triangles and for curved cells.
Eigen::Matrix2Xd footprintErrors(const Surface& surface, const SmoothSurface& smooth,
                                 const Relief& relief);
Eigen::Matrix2Xd footprintErrors(const Surface& surface, const CurvedOrigin& origin);

/// Widens the bars that an estimate has already.
void addFootprintBars(const Flow& flow, const Defects& defects, ErrorEstimate& estimate);

}  // namespace stokeslet
