#pragma once

#include <vector>

#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// Which body each of a file's meshes belongs to, numbered from 0 in order. Those that join along
/// their rims, touch or overlap are one body, as `repair` would make them.
std::vector<int> groupPatches(const std::vector<TriangleMesh>& patches, double rounding);

}  // namespace stokeslet
