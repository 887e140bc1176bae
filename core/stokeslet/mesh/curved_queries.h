#pragma once

#include "stokeslet/mesh/surface.h"

namespace stokeslet {

// What a Surface with curved cells cannot learn from its flat triangles, which stand off the cells
// and do not quite meet.

Surface::Foot nearestOnCells(const Surface& surface, const Vec3& point, double reach,
                             const std::function<bool(int)>& accepts);

/// Whether a point is on the far side, from the fluid, of the closed surfaces whose triangles
/// `accepts` takes.
bool isBehindCells(const Surface& surface, const Vec3& point,
                   const std::function<bool(int)>& accepts);

std::optional<double> firstHitOnCells(const Surface& surface, const Vec3& from, const Vec3& to);

/// As findEnclosingShells, once the shells know their triangles and their sides.
std::vector<int> findEnclosingCells(const Surface& surface);

}  // namespace stokeslet
