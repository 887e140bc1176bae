#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "stokeslet/base/ranks.h"

namespace stokeslet {

/// A dataset, or one block of a composite with its partitions joined.
struct Block {
  vtkSmartPointer<vtkDataSet> data;
  std::string name;            ///< empty unless the composite names it
  std::vector<unsigned> path;  ///< its place in the composite
  bool isImage = false;        ///< or another grid whose outline is always a box
};

/// The cells of all, with the arrays that all have, and the field data of the first.
vtkSmartPointer<vtkDataSet> appendDatasets(const std::vector<vtkSmartPointer<vtkDataSet>>& parts);

/// In order, without those that have no points. Every rank gets each block whole.
std::vector<Block> blocksOf(vtkDataObject* input, const Ranks& ranks);

/// Makes `output` a shallow copy of `input`, and returns its datasets, to which arrays may be
/// added.
std::vector<vtkDataSet*> copyLeaves(vtkDataObject* input, vtkDataObject* output);

}  // namespace stokeslet
