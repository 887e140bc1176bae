#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// Throws an InputError unless the input is a solved surface, whole and as it was solved.
Flow loadFlow(vtkDataObject* input, const Ranks& ranks);

/// Throws an InputError unless the input is one solved surface.
vtkSmartPointer<vtkDataSet> onlySolvedBlock(vtkDataObject* input, const Ranks& ranks);

}  // namespace stokeslet
