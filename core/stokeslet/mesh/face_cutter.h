#pragma once

#include "stokeslet/mesh/draft.h"

namespace stokeslet {

/// A constrained Delaunay triangulation of one triangle, wound as it is. `onSides[k]` are points on
/// the side from corner k to the next; any triangle with that side takes them in the same order.
/// A segment that crosses an earlier one is left out.
std::vector<Eigen::Vector3i> cutTriangle(const Vectors& points, const Eigen::Vector3i& corners,
                                         const std::array<std::vector<int>, 3>& onSides,
                                         const Cuts::Face& face);

}  // namespace stokeslet
