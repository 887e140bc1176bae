#pragma once

#include "stokeslet/transfer/body_settings.h"
#include "translate/triangles.h"

namespace stokeslet {

/// A block of an input, or several that make one body.
struct Patch {
  Triangulated source;
  BodySettings settings;
  std::string name;  ///< of the block
  int connection;
};

/// A copy with the cell array PatchId, and the field array PatchNames.
vtkSmartPointer<vtkDataSet> withPatchId(vtkDataSet& data, int id,
                                        const std::vector<std::string>& names);

/// Joins the blocks of one input that move alike, and that meet. If any do, all get the cell array
/// PatchId, which is a block's place in the field array PatchNames.
std::vector<Patch> joinPatches(std::vector<Patch> patches);

}  // namespace stokeslet
