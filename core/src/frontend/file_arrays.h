// Converts a mesh file to cells and named arrays.
#pragma once

#include "frontend/arrays.h"
#include "frontend/cell_mesh.h"
#include "io/mesh_file.h"

namespace stokeslet {

CellMesh cellMeshOf(const MeshFile& file);

/// Writes a Gmsh file's data arrays, the physical groups of its cells, and the groups' names, which
/// go in the field arrays.
void writeFileArrays(const MeshFile& file, const DataArrays& output);

}  // namespace stokeslet
