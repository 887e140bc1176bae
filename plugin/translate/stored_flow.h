#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <vtkPolyData.h>

#include "stokeslet/problem/flow.h"

// A solved surface holds all that defines its flow. docs/solved-surface.md gives the format.
namespace stokeslet {

/// Adds the flow's arrays to polydata that has its mesh.
void storeFlow(const Flow& flow, vtkPolyData& surface);

/// Throws an InputError unless the input is a solved surface, whole and as it was solved.
Flow loadFlow(vtkDataObject* input, const Ranks& ranks);

/// Throws an InputError unless the input is one solved surface.
vtkSmartPointer<vtkDataSet> onlySolvedBlock(vtkDataObject* input, const Ranks& ranks);

}  // namespace stokeslet
