#pragma once

#include "geometry/repair/mesh_edits.h"

namespace stokeslet {

/// Computes the mesh arrangement: cuts the triangles wherever they cross, touch or lie on one
/// another, until they meet only at shared corners and edges. The outer surface of the result then
/// bounds the union of its solids. If that fails, it throws an InputError that gives the position.
void cutAtContacts(RepairedMesh& underRepair, double noise);

}  // namespace stokeslet
