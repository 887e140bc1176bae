#pragma once

#include "stokeslet/transfer/results.h"
#include "translate/bodies.h"

namespace stokeslet {

/// To polydata, or as Lagrange cells to an unstructured grid.
void writeSurface(Solution solution, const BodyInputs& inputs, vtkDataObject& output);

}  // namespace stokeslet
