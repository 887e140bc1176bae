#pragma once

#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include "stokeslet/io/mesh_file.h"

namespace stokeslet {

void writeMeshFile(const MeshFile& file, vtkPolyData& output);
/// With the file's arrays, the cells' groups, and the groups' names in the field data.
void writeMeshFile(const MeshFile& file, vtkUnstructuredGrid& output);

}  // namespace stokeslet
