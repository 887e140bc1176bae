#pragma once

#include "geometry/mesh/surface.h"

namespace stokeslet {

// Geometric queries on a `Surface` with curved elements. Its flat triangles cannot answer them,
// because they deviate from the elements and leave small gaps between neighbouring elements.

ClosestPoint nearestOnCells(const Surface& surface, const Vec3& point, double reach,
                            const std::function<bool(int)>& accepts);

/// Whether a point is on the side away from the fluid of the closed surfaces whose triangles
/// satisfy `accepts`.
bool isBehindCells(const Surface& surface, const Vec3& point,
                   const std::function<bool(int)>& accepts);

/// The counterpart of `Surface::firstHit` for curved elements.
std::optional<double> firstHitOnCells(const Surface& surface, const Vec3& from, const Vec3& to);

/// The counterpart of `findEnclosingShells` for curved elements. Each shell's triangles, volume and
/// fluid side must already be set.
std::vector<int> findEnclosingCells(const Surface& surface);

}  // namespace stokeslet
