#pragma once

#include <vector>

#include "stokeslet/mesh/periods.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// Triangles that span the cross-section of an endless solid in one face of its cell, and face
/// along `axis`. Any that overlap face opposite ways, and cancel.
///
/// `rims` are the lines along which its cells end on the low face, each running as its cell is
/// wound. They may stand a little off that plane.
TriangleMesh plugOf(std::vector<Vectors> rims, int axis, const Periods& periods);

}  // namespace stokeslet
