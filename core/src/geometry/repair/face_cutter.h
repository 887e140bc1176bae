#pragma once

#include "geometry/repair/mesh_edits.h"

namespace stokeslet {

/// A constrained Delaunay triangulation of one triangle, which keeps its orientation. `onSides[k]`
/// lists the points on the side from corner k to the next; every triangle that shares that side
/// inserts them in the same order. A segment that crosses an earlier one is left out.
std::vector<Eigen::Vector3i> cutTriangle(const Vectors& points, const Eigen::Vector3i& corners,
                                         const std::array<std::vector<int>, 3>& onSides,
                                         const Cuts::Face& face);

}  // namespace stokeslet
