// Loads the flow from a solved surface in a VTK data object, and caches its field.
#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "translate/request.h"

namespace stokeslet {

/// Throws an `InputError` unless the input is a solved surface that is complete and unchanged since
/// the solve.
Flow loadFlow(vtkDataObject* input, const Ranks& ranks);

/// Returns the input's only block. Throws an `InputError` unless the input is one solved surface.
vtkSmartPointer<vtkDataSet> onlySolvedBlock(vtkDataObject* input, const Ranks& ranks);

/// The field of the solved surface on input port 0. It is cached while that surface, the tolerance
/// and the requested fields are unchanged.
const FlowField& fieldOf(const Request& request, Fields fields);

}  // namespace stokeslet
