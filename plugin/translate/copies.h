#pragma once

#include "stokeslet/transfer/copies.h"
#include "translate/request.h"
#include "translate/triangles.h"

class vtkPointSet;

namespace stokeslet {

/// The one connected surface that an input must hold to be copied.
Triangulated shapeToCopy(vtkDataObject* input, const Ranks& ranks);

/// With the shape's arrays, whose vectors turn with each copy. `output` is an unstructured grid if
/// the shape is one, and else polydata.
void writeCopies(const Triangulated& shape, const std::vector<Placement>& placements,
                 vtkPointSet& output);
/// Adds a cell array to those copies, from a tuple for each.
void addToCopies(const std::string& name, const Eigen::MatrixXd& tuples, vtkDataSet& copies);

}  // namespace stokeslet
