// Writes a solved surface as a VTK dataset.
#pragma once

#include "stokeslet/solution.h"
#include "stokeslet/errors.h"
#include "estimate/error_estimate.h"
#include "stokeslet/body.h"
#include "stokeslet/channel.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/types.h"
#include "stokeslet/options.h"
#include "system/layer_solver.h"
#include "translate/bodies.h"

namespace stokeslet {

/// Writes triangles if `output` is polydata, or Lagrange cells if it is an unstructured grid.
void writeSurface(Solution solution, const BodyInputs& inputs, Method method,
                  vtkDataObject& output);

}  // namespace stokeslet
