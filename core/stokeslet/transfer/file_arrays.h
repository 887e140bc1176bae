#pragma once

#include "stokeslet/io/mesh_file.h"
#include "stokeslet/transfer/arrays.h"

namespace stokeslet {

/// A Gmsh file's arrays, its cells' groups, and the groups' names among the fields.
void writeFileArrays(const MeshFile& file, const DataArrays& output);

}  // namespace stokeslet
