#pragma once

#include <vector>

#include "stokeslet/mesh/draft.h"

namespace stokeslet {

/// A constrained Delaunay triangulation of a flat face, which may have holes. Each of its `sides`
/// has it on the left, as seen from where `normal` points. `inner` are more points to take. Empty
/// if the sides cross.
std::vector<Eigen::Vector3i> triangulateFace(const Vectors& points, const Vec3& normal,
                                             const std::vector<PointPair>& sides,
                                             const std::vector<int>& inner = {});

}  // namespace stokeslet
