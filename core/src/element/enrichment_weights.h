// Decides where the linear density on flat triangles is enriched with pressure modes.
#pragma once

#include "geometry/mesh/sectors.h"
#include "geometry/mesh/surface.h"

namespace stokeslet {

/// The enrichment weight of each mesh point, which scales its pressure modes. It is 1, except on
/// slender solids, where it falls to 0.
///
/// The interior of a rod acts as a pipe. If its wall were impermeable, the small residual flux
/// between the nodes would have to flow along it, under a pressure thousands of times the true
/// tractions. So a solid is allowed to leak where it is convex, thin compared with its own length,
/// and thin compared with the fluid around it, since almost no flow then passes through it.
Eigen::VectorXd enrichmentWeightsOf(const Surface& surface, const CornerGroups& cornersOfPoint);

}  // namespace stokeslet
