// The outline of the periodic cell as VTK polydata.
#pragma once

#include "frontend/stored_geometry.h"

class vtkPolyData;

namespace stokeslet {

/// Writes the twelve edges of the periodic cell as lines.
void writeOutline(const Periods& periods, vtkPolyData& output);

}  // namespace stokeslet
