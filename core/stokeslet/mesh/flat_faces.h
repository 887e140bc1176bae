#pragma once

#include <vector>

#include "stokeslet/mesh/smooth_surface.h"

namespace stokeslet {

/// Triangles that lie in a plane and join, or one that stands alone.
struct FlatFace {
  /// From one corner to the next, with the face on its left.
  struct Side {
    int from;
    int to;
    int triangle;  ///< that has the first edge on the way
    int corner;    ///< from which it has it
    Vec3 bulge;
    std::vector<int> between;  ///< the points on the way
  };

  std::vector<int> triangles;
  std::vector<Side> sides;
  Vec3 normal;
};

/// A point within a straight edge between two faces is no corner. `noise` is that of the points.
std::vector<FlatFace> findFlatFaces(const SmoothSurface& smooth, double noise);

}  // namespace stokeslet
