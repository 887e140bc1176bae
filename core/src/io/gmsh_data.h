// Reads the field data sections of a Gmsh mesh file.
#pragma once

#include <map>
#include <tuple>
#include <unordered_map>

#include "io/mesh_file.h"
#include "io/scanner.h"

namespace stokeslet {

/// Maps the tags of Gmsh nodes or elements to their indices in a `MeshFile`.
using GmshTags = std::unordered_map<std::int64_t, int>;

/// Collects the sections $NodeData, $ElementData and $ElementNodeData.
class GmshData {
 public:
  enum class Place { Nodes, Elements, NodesOfElements };

  /// Reads one section. `items` is the number of the file's points or cells.
  void read(Scanner& in, bool binary, Place place, const GmshTags& tags, int items);
  /// Moves the collected arrays into `file`. If a name has several time steps, the step's number is
  /// appended to it.
  void moveTo(MeshFile& file);

 private:
  // The key is whether the array is cell data, its name, and its time step.
  std::map<std::tuple<bool, std::string, std::int64_t>, MeshFile::Array> arrays_;
};

/// The text between the first and the last quote on the rest of the line.
std::string readQuotedName(Scanner& in);

}  // namespace stokeslet
