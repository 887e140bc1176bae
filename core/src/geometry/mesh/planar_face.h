#pragma once

#include <vector>

#include "geometry/repair/mesh_edits.h"

namespace stokeslet {

/// A constrained Delaunay triangulation of a planar face, which may have holes. The face lies to
/// the left of each of its directed `sides`, as seen from where `normal` points. `inner` lists
/// interior points to include. The result is empty if the sides intersect.
std::vector<Eigen::Vector3i> triangulateFace(const Vectors& points, const Vec3& normal,
                                             const std::vector<PointPair>& sides,
                                             const std::vector<int>& inner = {});

}  // namespace stokeslet
