// Splits VTK's composite datasets into blocks, and gathers them across MPI ranks.
#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "stokeslet/ranks.h"

namespace stokeslet {

/// A dataset, or one block of a composite with its partitions joined.
struct Block {
  vtkSmartPointer<vtkDataSet> data;
  std::string name;            ///< empty unless the composite names it
  std::vector<unsigned> path;  ///< its child indices in the composite's tree
  bool isImage = false;        ///< whether it is an image or a rectilinear grid
};

/// Appends datasets. The result has the VTK cells of all parts, the arrays that they all share, and
/// the field data of the first part.
vtkSmartPointer<vtkDataSet> appendDatasets(const std::vector<vtkSmartPointer<vtkDataSet>>& parts);

/// The input's blocks in order, except those that have no points. Every MPI rank receives each
/// block complete.
std::vector<Block> blocksOf(vtkDataObject* input, const Ranks& ranks);

/// Makes `output` a shallow copy of `input`, and returns its datasets, to which arrays may be
/// added.
std::vector<vtkDataSet*> copyLeaves(vtkDataObject* input, vtkDataObject* output);

}  // namespace stokeslet
