#pragma once

#include <vector>

#include "stokeslet/mesh.h"

namespace stokeslet {

/// Assigns each of a file's meshes to a body, with the bodies numbered from 0 in order. Meshes that
/// join along their boundaries, touch or overlap form one body, as `repair` would make them.
std::vector<int> groupPatches(const std::vector<TriangleMesh>& patches, double rounding);

}  // namespace stokeslet
