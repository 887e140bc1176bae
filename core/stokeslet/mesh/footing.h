// The repairs of a mesh that stands on a floor. Both take drafts.
#pragma once

#include "stokeslet/mesh/repair.h"

namespace stokeslet {

/// Moves onto the floor the points that miss it by mere rounding, and drops the triangles in it.
/// Then joins each rim there to one new point behind the floor, so that the solids are closed.
/// Returns that point, which is the last corner of its triangles, or −1 if there is no rim.
int closeBehindFloor(RepairedMesh& draft, const Floor& floor, double noise);

/// Drops the triangles at that point.
void reopenAtFloor(RepairedMesh& draft, int apex);

}  // namespace stokeslet
