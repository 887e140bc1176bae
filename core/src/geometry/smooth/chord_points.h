// Removes the mesh points that do not sample the smooth shape, before that shape is reconstructed.
#pragma once

#include <vector>

#include "geometry/smooth/smooth_surface.h"

namespace stokeslet {

/// Another triangulation of the same polyhedron as a source mesh, with the same point indices.
struct RetriangulatedMesh {
  TriangleMesh mesh;
  std::vector<int> sourceTriangle;  ///< a triangle of the source mesh on the same flat face
};

/// Retriangulates a mesh without the points that subdivision or clipping has put on its edges and
/// facets. They lie on chords, so they are not samples of the smooth shape. Points that indicate a
/// flat face or a straight line of that shape are kept. `rounding` is the relative precision of the
/// coordinates.
RetriangulatedMesh withoutChordPoints(const SmoothSurface& smooth, double rounding);

}  // namespace stokeslet
