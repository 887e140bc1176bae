// Finds the concave corners of a channel's walls, where the wall shear vanishes.
#pragma once

#include <functional>
#include <vector>

#include "geometry/mesh/surface.h"
#include "geometry/mesh/triangle_tree.h"

namespace stokeslet {

/// The role of a triangle in a channel. A baffle is an open sheet, and an inlet or outlet is
/// `None`.
enum class WallPart { None, Wall, Baffle };

inline WallPart wallPartOf(const Surface& surface, int triangle) {
  if (!surface.isWall(triangle)) return WallPart::None;
  return surface.shellOfTriangle()[triangle] == kOpenSheet ? WallPart::Baffle : WallPart::Wall;
}

/// Marks the points at which two no-slip walls meet in a concave corner, where the shear vanishes.
/// The walls' normals must point into the fluid, and the walls need not share points. A corner is a
/// bend that exceeds both `creaseAngle`, in degrees, and the default feature angle.
std::vector<bool> pointsInCorners(const TriangleMesh& mesh, const TriangleTree& tree,
                                  double creaseAngle, const std::function<WallPart(int)>& partOf);

}  // namespace stokeslet
