#pragma once

#include "stokeslet/mesh/repair.h"

namespace stokeslet {

/// Finds a draft's shells and pieces, winds the shells to face the fluid, and drops what is buried.
/// A baffle in a container stays, but not the `overlapping` walls of its parts, which are marked by
/// their sources. The floor or the faces of a periodic cell may close a shell.
void faceTheFluid(RepairedMesh& draft, FluidSide side, const std::vector<bool>& overlapping,
                  const Space& space, double noise);

}  // namespace stokeslet
