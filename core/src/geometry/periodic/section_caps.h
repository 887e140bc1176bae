// Section caps, which close the cross-sections of a percolating solid at the periodic faces.
#pragma once

#include <vector>

#include "stokeslet/mesh.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Triangulates the cross-section of a percolating solid in one face of the periodic cell, with
/// normals along `axis`. Triangles that overlap have opposite orientations, and cancel.
///
/// `rims` are the polylines along which the solid's elements end on the low face, each directed by
/// its element's winding. They may lie slightly off that plane.
TriangleMesh sectionCapOf(std::vector<Vectors> rims, int axis, const Periods& periods);

}  // namespace stokeslet
