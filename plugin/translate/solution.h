// Writes a solved surface as a VTK dataset.
#pragma once

#include "stokeslet/options.h"
#include "stokeslet/solution.h"
#include "translate/bodies.h"

namespace stokeslet {

/// Writes triangles if `output` is polydata, or Lagrange cells if it is an unstructured grid.
void writeSurface(Solution solution, const BodyInputs& inputs, Method method,
                  vtkDataObject& output);

}  // namespace stokeslet
