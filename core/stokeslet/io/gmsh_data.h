#pragma once

#include <map>
#include <tuple>
#include <unordered_map>

#include "stokeslet/io/mesh_file.h"
#include "stokeslet/io/scanner.h"

namespace stokeslet {

/// From the tags of nodes or elements to their places in a MeshFile.
using GmshTags = std::unordered_map<std::int64_t, int>;

/// Collects the sections $NodeData, $ElementData and $ElementNodeData.
class GmshData {
 public:
  enum class Place { Nodes, Elements, NodesOfElements };

  /// `items` is the number of the file's points or cells.
  void read(Scanner& in, bool binary, Place place, const GmshTags& tags, int items);
  /// A name that has several time steps gets the step's number after it.
  void moveTo(MeshFile& file);

 private:
  // By whether they are on cells, the name and the time step.
  std::map<std::tuple<bool, std::string, std::int64_t>, MeshFile::Array> arrays_;
};

/// The text between the first and the last quote on the rest of the line.
std::string readQuotedName(Scanner& in);

}  // namespace stokeslet
