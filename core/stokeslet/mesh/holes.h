#pragma once

#include "stokeslet/mesh/draft.h"

namespace stokeslet {

/// The points of each closed walk along the open edges.
std::vector<std::vector<int>> findRims(const TriangleMesh& mesh);

/// Fills each hole that is small beside its surface and that the surface runs on into, unlike the
/// end of a tube. Only holes in triangles whose sources are marked in `chosen` are filled.
void fillSmallHoles(RepairedMesh& draft, const std::vector<bool>& chosen);

/// The place of such a hole that is a little too large to fill, in a surface that has no other kind
/// of opening.
std::optional<Vec3> findDoubtfulHole(const TriangleMesh& mesh);

}  // namespace stokeslet
