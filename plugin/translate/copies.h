// Writes many placed copies of one shape as a VTK dataset.
#pragma once

#include "frontend/copies.h"
#include "translate/request.h"
#include "translate/triangles.h"

class vtkPointSet;

namespace stokeslet {

/// The input's surface. Throws an `InputError` unless it is a single connected surface.
Triangulated shapeToCopy(vtkDataObject* input, const Ranks& ranks);

/// Writes the copies with the shape's arrays, whose vectors are rotated with each copy. `output` is
/// an unstructured grid if the shape is one, and otherwise polydata.
void writeCopies(const Triangulated& shape, const std::vector<Placement>& placements,
                 vtkPointSet& output);
/// Adds a cell array to the output of `writeCopies`. `tuples` has one tuple per copy.
void addToCopies(const std::string& name, const Eigen::MatrixXd& tuples, vtkDataSet& copies);

}  // namespace stokeslet
