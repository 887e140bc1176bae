#include "translate/channel_wall.h"

#include <vtkCellData.h>
#include <vtkMetaReader.h>
#include <vtkPolyData.h>
#include <vtkSTLReader.h>

#include <algorithm>
#include <sstream>

#include "translate/blocks.h"
#include "translate/patches.h"
#include "translate/pipeline.h"

namespace stokeslet {
namespace {

// A line for each solid, or nothing if the algorithm has not read a text STL file.
std::string solidLinesOf(vtkAlgorithm& algorithm) {
  auto* series = vtkMetaReader::SafeDownCast(&algorithm);
  auto* reader = vtkSTLReader::SafeDownCast(series != nullptr ? series->GetReader() : &algorithm);
  if (reader == nullptr || reader->GetHeader() == nullptr) return {};
  auto* output = vtkPolyData::SafeDownCast(algorithm.GetOutputDataObject(0));
  vtkDataArray* labels =
      output != nullptr ? output->GetCellData()->GetArray("STLSolidLabeling") : nullptr;
  if (labels == nullptr || labels->GetNumberOfTuples() == 0) return {};
  const std::string lines = std::string(reader->GetHeader()) + '\n';
  // The header has no lines for unnamed solids that come before the first name.
  const auto solids = static_cast<std::ptrdiff_t>(labels->GetRange(0)[1]) + 1;
  const std::ptrdiff_t unnamed = solids - std::count(lines.begin(), lines.end(), '\n');
  return std::string(std::max<std::ptrdiff_t>(0, unnamed), '\n') + lines;
}

// The names of the solids in the text STL file that feeds a filter, in the order of their labels.
// VTK's reader leaves them out of its output. Empty unless there is exactly one such file.
std::vector<std::string> stlSolidNames(vtkAlgorithm* filter, const Ranks& ranks) {
  std::vector<std::string> files;
  walkUpstream(filter, [&](vtkAlgorithm& source) {
    if (std::string lines = solidLinesOf(source); !lines.empty()) files.push_back(std::move(lines));
    return true;
  });
  // Only MPI rank 0 reads the file.
  std::istringstream lines(ranks.gather(files.size() == 1 ? files[0] : "").front());
  std::vector<std::string> names;
  for (std::string line; std::getline(lines, line);)
    names.push_back(line.substr(0, line.find_last_not_of(" \t\r") + 1));
  return names;
}

}  // namespace

Triangulated channelWallOf(const Request& request) {
  const std::vector<std::string> solidNames = stlSolidNames(&request.filter, request.ranks);
  const std::vector<Block> blocks = blocksOf(request.input(), request.ranks);
  if (blocks.empty()) throw InputError("The input is empty. Give the wall of a channel.");
  std::vector<std::string> names;
  names.reserve(blocks.size());
  for (const Block& block : blocks) names.push_back(block.name);
  std::vector<vtkSmartPointer<vtkDataSet>> parts;
  double rounding = kRounding;
  for (int b = 0; b < count(blocks); ++b) {
    parts.push_back(blocks.size() > 1 ? withPatchId(*blocks[b].data, b, names) : blocks[b].data);
    rounding = std::max(rounding, roundingOf(*blocks[b].data));
  }
  Triangulated wall(appendDatasets(parts));
  wall.rounding = std::max(rounding, wall.rounding);
  if (solidNames.empty()) return wall;
  const auto named = vtk::TakeSmartPointer(wall.data->NewInstance());
  named->ShallowCopy(wall.data);
  arraysOf(*named).fields->setStrings("STLSolidNames", solidNames);
  wall.data = named;
  return wall;
}

}  // namespace stokeslet
