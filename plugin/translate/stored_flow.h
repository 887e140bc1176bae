// Loads the flow from a solved surface in a VTK data object.
#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "physics/flow.h"

namespace stokeslet {

/// Throws an `InputError` unless the input is a solved surface that is complete and unchanged since
/// the solve.
Flow loadFlow(vtkDataObject* input, const Ranks& ranks);

/// Returns the input's only block. Throws an `InputError` unless the input is one solved surface.
vtkSmartPointer<vtkDataSet> onlySolvedBlock(vtkDataObject* input, const Ranks& ranks);

}  // namespace stokeslet
