#pragma once

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/mesh/repair.h"
#include "translate/triangles.h"

namespace stokeslet {

/// Writes a new mesh of a repaired source, with the source's arrays. Those on points are
/// interpolated linearly, unless they hold whole numbers, which are taken from the nearest point.
void writeRemeshed(const Triangulated& source, const RepairedMesh& repaired,
                   const Remeshed& remeshed, vtkPolyData& output);

}  // namespace stokeslet
