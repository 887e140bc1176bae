// Temporarily closes a mesh that stands on the plane wall, so that its solids can be identified.
// Both functions take a mesh under repair.
#pragma once

#include "geometry/repair/repair.h"

namespace stokeslet {

/// Snaps onto the wall the points that miss it only by rounding error, and drops the triangles that
/// lie in it. Then joins each boundary edge on the wall to one new point behind the wall, which
/// closes the solids. Returns the index of that apex, which is the last corner of its triangles, or
/// −1 if there is no such edge.
int closeBehindWall(RepairedMesh& underRepair, const WallPlane& floor, double noise);

/// Removes the apex that `closeBehindWall` added, and its triangles.
void reopenAtWall(RepairedMesh& underRepair, int apex);

}  // namespace stokeslet
