#include "translate/flows.h"

#include <vtkCompositeDataSet.h>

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

const FlowField& fieldOf(const Request& request, Fields fields) {
  // Modification times are unique within a process, so the time also distinguishes one input from
  // another.
  vtkMTimeType time = request.input()->GetMTime();
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(request.input()))
    time = std::max(time, leaf->GetMTime());
  const double tolerance = request.settings.number("Tolerance");
  std::unique_ptr<FlowField>& field = request.cache.field;
  const bool stale = !field || time != request.cache.fieldTime || fields != field->fields() ||
                     tolerance != field->tolerance() ||
                     request.ranks.size() != field->ranks().size();
  if (request.ranks.each(stale ? 1 : 0).sum() > 0) {
    field.reset();
    field = std::make_unique<FlowField>(loadFlow(request.input(), request.ranks), fields, tolerance,
                                        request.ranks);
    request.cache.fieldTime = time;
  }
  return *field;
}

}  // namespace stokeslet
