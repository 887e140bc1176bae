#pragma once

#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// Triangulates a polygon by ear clipping, shortest diagonal first. The polygon may be concave or
/// slightly non-planar. `loop` holds indices into `points` (3 × n). The triangles keep the loop's
/// winding.
std::vector<Eigen::Vector3i> triangulatePolygon(const Vectors& points, std::vector<int> loop);

}  // namespace stokeslet
