#include "translate/channel_wall.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <set>

#include "stokeslet/base/error.h"
#include "translate/blocks.h"
#include "translate/patches.h"

namespace stokeslet {
namespace {

template <class Items>
std::string listOf(const Items& items) {
  std::string text;
  int taken = 0;
  for (const auto& item : items) {
    if (++taken > 20) return text + " and more";
    text += message(text.empty() ? "" : ", ", item);
  }
  return text;
}

std::vector<std::string> stringsOf(vtkFieldData* data, const char* name) {
  std::vector<std::string> strings;
  auto* array = vtkStringArray::SafeDownCast(data->GetAbstractArray(name));
  for (vtkIdType i = 0; array != nullptr && i < array->GetNumberOfValues(); ++i)
    strings.push_back(array->GetValue(i));
  return strings;
}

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

ChannelWall::ChannelWall(vtkDataObject* input, const Ranks& ranks)
    : source_(join(input, ranks, rounding_)) {
  if (source_.mesh.triangleCount() == 0)
    throw InputError("The input has no triangles. Give the wall of a channel, or its volume.");
}

SurfaceInput ChannelWall::surface() const {
  return {source_.mesh, FluidSide::Inside, false, std::max(rounding_, source_.rounding)};
}

// Among a composite's blocks, or else Gmsh's physical groups.
double ChannelWall::labelNamed(const std::string& name, ArrayChoice& array) const {
  vtkFieldData* data = source_.data->GetFieldData();
  std::vector<std::string> names = stringsOf(data, "PatchNames");
  const bool ofBlocks = !names.empty();
  if (!ofBlocks) names = stringsOf(data, "PhysicalNames");
  const Index place = std::find(names.begin(), names.end(), name) - names.begin();
  if (place == count(names)) {
    throw InputError(message("PortNames has '", name,
                             "', and no block or physical group is called ",
                             names.empty() ? "anything. Use PortLabels or PortPoints."
                                           : "that. Choose from: " + listOf(names) + "."));
  }
  array = {ofBlocks ? "PatchId" : "PhysicalGroup", true};
  return ofBlocks ? static_cast<double>(place)
                  : readStored(data, "PhysicalNumbers", 1, count(names))(place);
}

std::vector<int> ChannelWall::portsOfTriangles(ArrayChoice array, std::vector<double> labels,
                                               const std::vector<std::string>& names) const {
  if (labels.empty() && names.empty()) return {};
  if (!labels.empty() && !names.empty())
    throw InputError("Both PortLabels and PortNames are set. Clear one of them.");
  for (const std::string& name : names) labels.push_back(labelNamed(name, array));
  vtkCellData* cells = source_.data->GetCellData();
  for (const char* usual : {"PatchId", "PhysicalGroup", "STLSolidLabeling"}) {
    if (array.name.empty() && cells->HasArray(usual) != 0) array = {usual, true};
  }
  vtkDataArray* values = array.onCells ? cells->GetArray(array.name.c_str()) : nullptr;
  if (values == nullptr || values->GetNumberOfComponents() != 1) {
    throw InputError(message("PortLabels needs a cell array of single numbers, and ",
                             array.name.empty() ? "none is chosen" : "'" + array.name + "' is none",
                             ". Choose the one that tells the ports as PortArray."));
  }
  std::vector<int> ports;
  std::set<double> present;
  for (const vtkIdType cell : source_.cellOfTriangle) {
    const double value = values->GetTuple1(cell);
    const auto label = std::find(labels.begin(), labels.end(), value);
    if (!std::isnan(value)) present.insert(value);
    ports.push_back(label == labels.end() ? kNoPort : static_cast<int>(label - labels.begin()));
  }
  for (const double label : labels) {
    if (std::count(labels.begin(), labels.end(), label) > 1)
      throw InputError(message("The label ", label, " names two ports. Give it only once."));
    if (!std::isnan(label) && present.count(label) != 0) continue;
    throw InputError(message("The port with the label ", label, " does not exist. Choose from the ",
                             "values of ", array.name, " on the surface: ", listOf(present), "."));
  }
  return ports;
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
