#pragma once

#include <functional>
#include <vector>

#include "stokeslet/mesh/surface.h"
#include "stokeslet/mesh/triangle_tree.h"

namespace stokeslet {

/// What a triangle is to a channel.
enum class WallPart { None, Wall, Baffle };

inline WallPart wallPartOf(const Surface& surface, int triangle) {
  if (surface.portOf(triangle) != kNoPort) return WallPart::None;
  return surface.shellOfTriangle()[triangle] == kOpenSheet ? WallPart::Baffle : WallPart::Wall;
}

/// Marks the points at which two no-slip walls meet in a corner that the fluid fills, where the
/// shear vanishes. Walls face the fluid, and need not share their points. A corner is a bend of
/// over `creaseAngle` degrees, and over the default feature angle.
std::vector<bool> pointsInCorners(const TriangleMesh& mesh, const TriangleTree& tree,
                                  double creaseAngle, const std::function<WallPart(int)>& partOf);

}  // namespace stokeslet
