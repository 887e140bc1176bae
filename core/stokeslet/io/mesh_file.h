#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace stokeslet {

/// The cells of a mesh file, with VTK's numbers for their types and VTK's order for their points.
struct MeshFile {
  std::vector<std::array<double, 3>> points;
  std::vector<int> cellTypes;
  std::vector<std::size_t> cellStarts{0};  ///< in `cellPoints`, with the end last
  std::vector<int> cellPoints;
  std::vector<int> physicalGroups;  ///< Gmsh only: the first of each cell, or 0

  struct GroupName {
    int dimension;
    int group;
    std::string name;
  };
  std::vector<GroupName> groupNames;

  /// Cells in a row that are in the same physical groups.
  struct Run {
    int cells;
    int dimension;
    std::vector<int> groups;
  };
  std::vector<Run> runs;

  struct Array {
    std::string name;
    bool onCells;
    int components;
    std::vector<double> values;  ///< NaN where the file gives none
  };
  std::vector<Array> arrays;
};

/// Each throws an InputError that gives the line, or the byte in binary data, and the cause.
MeshFile parseOff(std::string_view text);
/// Versions 1, 2 and 4, as text or binary.
MeshFile parseGmsh(std::string_view bytes);

/// Reads a file with one of those, and adds its path to any error.
MeshFile readMeshFile(const std::string& path, MeshFile (*parse)(std::string_view));

}  // namespace stokeslet
