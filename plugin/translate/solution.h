#pragma once

#include "stokeslet/results/solution.h"
#include "stokeslet/transfer/results.h"
#include "translate/bodies.h"

namespace stokeslet {

/// To polydata, or as Lagrange cells to an unstructured grid.
void writeSurface(Solution solution, const BodyInputs& inputs, Method method,
                  vtkDataObject& output);

}  // namespace stokeslet
