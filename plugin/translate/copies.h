#pragma once

#include "stokeslet/mesh/placement.h"
#include "stokeslet/problem/body.h"
#include "translate/request.h"
#include "translate/triangles.h"

class vtkPointSet;

namespace stokeslet {

/// Arrays by which the pieces of one input are bodies, each with loads and a density of its own.
constexpr const char* kCopyId = "StokesCopyId";
constexpr const char* kOwnForce = "StokesForce";
constexpr const char* kOwnTorque = "StokesTorque";
constexpr const char* kOwnDensity = "StokesDensity";

/// The one connected surface that an input must hold to be copied.
Triangulated shapeToCopy(vtkDataObject* input, const Ranks& ranks);

/// With the shape's arrays, whose vectors turn with each copy. `output` is an unstructured grid if
/// the shape is one, and else polydata.
void writeCopies(const Triangulated& shape, const std::vector<Placement>& placements,
                 vtkPointSet& output);
/// Adds a cell array to those copies, from a tuple for each.
void addToCopies(const std::string& name, const Eigen::MatrixXd& tuples, vtkDataSet& copies);

/// Reads those arrays, if the source has any.
void loadCopies(const Triangulated& source, Request& request, Body& body);

}  // namespace stokeslet
