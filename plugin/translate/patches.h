// Joins the blocks of an input that together form one body.
#pragma once

#include "frontend/body_settings.h"
#include "translate/triangles.h"

namespace stokeslet {

/// A block of an input, or several that make one body.
struct Patch {
  Triangulated source;
  BodySettings settings;
  std::string name;  ///< the block's name
  int connection;
};

/// A shallow copy with the cell array `PatchId` and the field array `PatchNames` added.
vtkSmartPointer<vtkDataSet> withPatchId(vtkDataSet& data, int id,
                                        const std::vector<std::string>& names);

/// Joins the blocks of one input that have the same settings and that meet. If any are joined, all
/// blocks get the cell array `PatchId`, which is a block's index in the field array `PatchNames`.
std::vector<Patch> joinPatches(std::vector<Patch> patches);

}  // namespace stokeslet
