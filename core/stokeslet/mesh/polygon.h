#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// Splits a polygon, which may be concave or not quite flat, along its shortest inner diagonals.
/// `loop` holds indices into `points` (3 × n). The triangles keep the loop's winding.
std::vector<Eigen::Vector3i> triangulatePolygon(const Vectors& points, std::vector<int> loop);

}  // namespace stokeslet
