#include "translate/file_cells.h"

#include <vtkCellData.h>

#include "translate/arrays.h"

namespace stokeslet {
namespace {

template <class Output>
void writeFileCells(const MeshFile& file, Output& output) {
  output.SetPoints(
      toPoints(tabulate(file.points, [](const auto& point) { return Vec3(point.data()); })));
  output.AllocateEstimate(count(file.cellTypes), 3);
  const std::vector<vtkIdType> points(file.cellPoints.begin(), file.cellPoints.end());
  for (int i = 0; i < count(file.cellTypes); ++i) {
    output.InsertNextCell(file.cellTypes[i],
                          static_cast<int>(file.cellStarts[i + 1] - file.cellStarts[i]),
                          &points[file.cellStarts[i]]);
  }
}

void writeSharedGroups(const MeshFile& file, vtkUnstructuredGrid& output) {
  int most = 0;
  for (const MeshFile::Run& run : file.runs) most = std::max(most, count(run.groups));
  if (most < 2) return;
  std::vector<int> groups;
  for (MeshFile::Run run : file.runs) {
    run.groups.resize(most);
    for (int i = 0; i < run.cells; ++i)
      groups.insert(groups.end(), run.groups.begin(), run.groups.end());
  }
  addIntegers(output.GetCellData(), "PhysicalGroups", groups, most);
}

}  // namespace

void writeMeshFile(const MeshFile& file, vtkPolyData& output) {
  writeFileCells(file, output);
  // Polydata numbers its cells by kind, not as they were inserted.
  output.DeleteCells();
}

void writeMeshFile(const MeshFile& file, vtkUnstructuredGrid& output) {
  writeFileCells(file, output);
  addIntegers(output.GetCellData(), "PhysicalGroup", file.physicalGroups);
  writeSharedGroups(file, output);
  for (const MeshFile::Array& array : file.arrays) {
    addArray(output.GetAttributes(array.onCells ? vtkDataObject::CELL : vtkDataObject::POINT),
             array.name,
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
  addStrings(output.GetFieldData(), "PhysicalNames", names);
  addIntegers(output.GetFieldData(), "PhysicalNumbers", groups);
  addIntegers(output.GetFieldData(), "PhysicalDimensions", dimensions);
}

}  // namespace stokeslet
