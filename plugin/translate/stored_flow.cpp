#include "translate/stored_flow.h"

#include "frontend/stored_flow.h"
#include "translate/blocks.h"
#include "translate/triangles.h"

namespace stokeslet {

vtkSmartPointer<vtkDataSet> onlySolvedBlock(vtkDataObject* input, const Ranks& ranks) {
  const std::vector<Block> blocks = blocksOf(input, ranks);
  if (blocks.size() != 1) {
    throw InputError(message("The input is ", blocks.empty() ? "empty, and so " : "",
                             "not a solved surface. Connect the first output of a Stokes Solve or ",
                             "a Stokes Forward that succeeded."));
  }
  requireSolved(blocks[0].data->GetFieldData());
  return blocks[0].data;
}

Flow loadFlow(vtkDataObject* input, const Ranks& ranks) {
  return loadFlow(Triangulated(onlySolvedBlock(input, ranks)));
}

}  // namespace stokeslet
