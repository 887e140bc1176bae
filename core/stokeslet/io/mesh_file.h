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
  std::vector<int> physicalGroups;  ///< Gmsh only: for each cell, or 0

  struct GroupName {
    int dimension;
    int group;
    std::string name;
  };
  std::vector<GroupName> groupNames;
};

/// Each throws an InputError that gives the line, or the byte in binary data, and the cause.
MeshFile parseOff(std::string_view text);
/// Versions 1, 2 and 4.1, as text or binary.
MeshFile parseGmsh(std::string_view bytes);

/// Reads a file with one of those, and adds its path to any error.
MeshFile readMeshFile(const std::string& path, MeshFile (*parse)(std::string_view));

}  // namespace stokeslet
