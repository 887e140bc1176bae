// Converts the data of a mesh file to named arrays.
#pragma once

#include "frontend/arrays.h"
#include "io/mesh_file.h"

namespace stokeslet {

/// Writes a Gmsh file's data arrays, the physical groups of its cells, and the groups' names, which
/// go in the field arrays.
void writeFileArrays(const MeshFile& file, const DataArrays& output);

}  // namespace stokeslet
