// Converts a parsed mesh file to a VTK dataset.
#pragma once

#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include "io/mesh_file.h"

namespace stokeslet {

void writeMeshFile(const MeshFile& file, vtkPolyData& output);
/// Also writes the file's arrays, the cells' groups, and the groups' names in the field data.
void writeMeshFile(const MeshFile& file, vtkUnstructuredGrid& output);

}  // namespace stokeslet
