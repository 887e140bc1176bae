#pragma once

#include "geometry/repair/repair.h"

namespace stokeslet {

/// Finds the shells and connected components of a mesh under repair, orients the shells so that
/// their normals point into the fluid, and drops the triangles that are buried in a solid. A baffle
/// in a container stays, but the walls of overlapping parts do not: `overlapping` marks their
/// source triangles. The plane wall or the faces of a periodic cell may close a shell.
void faceTheFluid(RepairedMesh& underRepair, FluidSide side, const std::vector<bool>& overlapping,
                  const Space& space, double noise);

}  // namespace stokeslet
