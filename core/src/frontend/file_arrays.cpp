#include "frontend/file_arrays.h"

namespace stokeslet {
namespace {

void writeSharedGroups(const MeshFile& file, const DataArrays& output) {
  int most = 0;
  for (const MeshFile::Run& run : file.runs) most = std::max(most, count(run.groups));
  if (most < 2) return;
  std::vector<int> groups;
  for (MeshFile::Run run : file.runs) {
    run.groups.resize(most);
    for (int i = 0; i < run.cells; ++i)
      groups.insert(groups.end(), run.groups.begin(), run.groups.end());
  }
  addIntegers(output.cells, "PhysicalGroups", groups, most);
}

}  // namespace

CellMesh cellMeshOf(const MeshFile& file) {
  return {tabulate(file.points, [](const auto& point) { return Vec3(point.data()); }),
          {file.cellTypes, {file.cellStarts.begin(), file.cellStarts.end()}, file.cellPoints}};
}

void writeFileArrays(const MeshFile& file, const DataArrays& output) {
  addIntegers(output.cells, "PhysicalGroup", file.physicalGroups);
  writeSharedGroups(file, output);
  // Gmsh numbers the groups of each dimension separately.
  std::vector<int> dimensionOfCell;
  for (const MeshFile::Run& run : file.runs)
    dimensionOfCell.resize(dimensionOfCell.size() + run.cells, run.dimension);
  addIntegers(output.cells, "PhysicalDimension", dimensionOfCell);
  for (const MeshFile::Array& array : file.arrays) {
    addArray(array.onCells ? output.cells : output.points, array.name,
             Eigen::Map<const Eigen::MatrixXd>(array.values.data(), array.components,
                                               count(array.values) / array.components));
  }
  if (file.groupNames.empty()) return;
  std::vector<std::string> names;
  std::vector<int> groups;
  std::vector<int> dimensions;
  for (const MeshFile::GroupName& named : file.groupNames) {
    names.push_back(named.name);
    groups.push_back(named.group);
    dimensions.push_back(named.dimension);
  }
  addStrings(output.fields, "PhysicalNames", names);
  addIntegers(output.fields, "PhysicalNumbers", groups);
  addIntegers(output.fields, "PhysicalDimensions", dimensions);
}

}  // namespace stokeslet
