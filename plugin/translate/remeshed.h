// Writes a remeshed surface as VTK polydata.
#pragma once

#include "geometry/remesh/mesh_editor.h"
#include "geometry/repair/repair.h"
#include "translate/triangles.h"

namespace stokeslet {

/// Writes a new mesh of a repaired source, with the source's arrays. Point arrays are interpolated
/// linearly, except integer arrays, which take the value of the nearest point.
void writeRemeshed(const Triangulated& source, const RepairedMesh& repaired,
                   const Remeshed& remeshed, vtkPolyData& output);

}  // namespace stokeslet
