#pragma once

#include <vector>

#include "geometry/smooth/smooth_surface.h"

namespace stokeslet {

/// A connected set of coplanar triangles, or a single triangle.
struct FlatFace {
  /// A straight side from one corner to the next, with the face on its left.
  struct Side {
    int from;
    int to;
    int triangle;  ///< the triangle that has the side's first edge
    int corner;    ///< the corner of that triangle at which the edge starts
    Vec3 bulge;
    std::vector<int> between;  ///< the intermediate points, in order
  };

  std::vector<int> triangles;
  std::vector<Side> sides;
  Vec3 normal;
};

/// Merges coplanar triangles into faces. A point within a straight side between two faces is not a
/// corner. `noise` is the rounding error of the points.
std::vector<FlatFace> findFlatFaces(const SmoothSurface& smooth, double noise);

}  // namespace stokeslet
