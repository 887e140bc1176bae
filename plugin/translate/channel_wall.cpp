#include "translate/channel_wall.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <algorithm>

#include "base/error.h"
#include "translate/blocks.h"
#include "translate/patches.h"

namespace stokeslet {
namespace {

void copyTuples(vtkDataSetAttributes& from, const std::vector<vtkIdType>& sources,
                vtkDataSetAttributes& to) {
  to.CopyFieldOff(vtkDataSetAttributes::GhostArrayName());
  to.CopyAllocate(&from, count(sources));
  for (int i = 0; i < count(sources); ++i) to.CopyData(&from, sources[i], i);
  to.RemoveArray(vtkDataSetAttributes::GhostArrayName());
}

}  // namespace

vtkSmartPointer<vtkDataSet> ChannelWall::join(vtkDataObject* input, const Ranks& ranks,
                                              double& rounding) {
  const std::vector<Block> blocks = blocksOf(input, ranks);
  if (blocks.empty()) throw InputError("The input is empty. Give the wall of a channel.");
  if (blocks.size() == 1) return blocks[0].data;
  std::vector<std::string> names;
  names.reserve(blocks.size());
  for (const Block& block : blocks) names.push_back(block.name);
  std::vector<vtkSmartPointer<vtkDataSet>> parts;
  for (int b = 0; b < count(blocks); ++b) {
    parts.push_back(withPatchId(*blocks[b].data, b, names));
    rounding = std::max(rounding, roundingOf(*blocks[b].data));
  }
  return appendDatasets(parts);
}

ChannelWall::ChannelWall(vtkDataObject* input, const std::vector<std::string>& solidNames,
                         const Ranks& ranks)
    : source_(join(input, ranks, rounding_)) {
  source_.rounding = std::max(rounding_, source_.rounding);
  if (solidNames.empty()) return;
  const auto named = vtk::TakeSmartPointer(source_.data->NewInstance());
  named->ShallowCopy(source_.data);
  arraysOf(*named).fields->setStrings("STLSolidNames", solidNames);
  source_.data = named;
}

void ChannelWall::write(const Channel& channel, vtkPolyData& output) const {
  writeMesh(channel.surface.mesh, output);
  copyTuples(*source_.data->GetPointData(),
             {channel.sourcePoint.begin(), channel.sourcePoint.end()}, *output.GetPointData());
  std::vector<vtkIdType> cells;
  cells.reserve(channel.sourceTriangle.size());
  for (const int t : channel.sourceTriangle) cells.push_back(source_.cellOfTriangle[t]);
  copyTuples(*source_.data->GetCellData(), cells, *output.GetCellData());
  passUsersFields(*source_.data->GetFieldData(), *output.GetFieldData());
}

}  // namespace stokeslet
