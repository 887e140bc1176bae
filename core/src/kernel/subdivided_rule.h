// Adaptive quadrature for a mirrored kernel, which is nearly singular on a triangle that is close
// to the wall.
#pragma once

#include <algorithm>

#include "kernel/block_loops.h"

namespace stokeslet {

/// A triangle is subdivided if the squared distance from its centroid to a mirror point, in units
/// of the triangle's radius, is below this value.
inline double squaredSubdivisionDistance(const QuadratureTable& table) {
  return table.isFixed() ? 0 : std::max(4.0, table.entries().back().squaredDistance);
}

/// Builds a composite rule for the triangle whose `TriangleFrame` is at `triangle`, with its
/// numbers `stride` apart. The first `lanes` lanes of `mirrored` hold the mirror points, relative
/// to corner 0. The triangle is bisected recursively toward them until a rule of
/// `settings.imageQuadrature` is accurate on each part. The rule's size grows only as the logarithm
/// of the gap.
void subdivideRule(const double* triangle, int stride, const PointTile& mirrored, int lanes,
                   const KernelSettings& settings, TriangleRule& rule);

}  // namespace stokeslet
