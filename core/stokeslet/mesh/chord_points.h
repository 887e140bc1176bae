#pragma once

#include <vector>

#include "stokeslet/mesh/smooth_surface.h"

namespace stokeslet {

/// The same polyhedron as another mesh, with the same numbers for its points.
struct RetriangulatedMesh {
  TriangleMesh mesh;
  std::vector<int> sourceTriangle;  ///< a triangle of the other mesh on the same flat face
};

/// Leaves out the points that splitting or clipping has put on the edges and facets of a mesh. They
/// lie on chords, so they are not samples of the smooth shape. Points that show a flat face or a
/// straight line of that shape stay. `rounding` is the coordinates' relative precision.
RetriangulatedMesh withoutChordPoints(const SmoothSurface& smooth, double rounding);

}  // namespace stokeslet
