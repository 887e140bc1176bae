// Readers for OFF and Gmsh mesh files.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace stokeslet {

/// The contents of a mesh file, as VTK cells: with VTK's type numbers and VTK's point ordering.
struct MeshFile {
  std::vector<std::array<double, 3>> points;
  std::vector<int> cellTypes;
  std::vector<std::size_t> cellStarts{0};  ///< offsets into `cellPoints`, then its size
  std::vector<int> cellPoints;
  std::vector<int> physicalGroups;  ///< Gmsh only: each cell's first physical group, or 0

  struct GroupName {
    int dimension;
    int group;
    std::string name;
  };
  std::vector<GroupName> groupNames;

  /// Consecutive cells that belong to the same physical groups.
  struct Run {
    int cells;
    int dimension;
    std::vector<int> groups;
  };
  std::vector<Run> runs;

  /// An array of point data or cell data.
  struct Array {
    std::string name;
    bool onCells;
    int components;
    std::vector<double> values;  ///< NaN where the file gives none
  };
  std::vector<Array> arrays;
};

/// Each parser throws an `InputError` that gives the cause and the line, or the byte offset in
/// binary data.
MeshFile parseOff(std::string_view text);
/// Parses Gmsh format versions 1, 2 and 4, as text or binary.
MeshFile parseGmsh(std::string_view bytes);

/// Reads a file with one of the parsers above, and adds its path to any error message.
MeshFile readMeshFile(const std::string& path, MeshFile (*parse)(std::string_view));

}  // namespace stokeslet
