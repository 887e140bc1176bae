#include "translate/solid_names.h"

#include <vtkCellData.h>
#include <vtkMetaReader.h>
#include <vtkPolyData.h>
#include <vtkSTLReader.h>

#include <algorithm>
#include <sstream>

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

}  // namespace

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

}  // namespace stokeslet
