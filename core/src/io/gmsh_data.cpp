#include "io/gmsh_data.h"

#include <cmath>

#include "base/error.h"
#include "base/memory.h"

namespace stokeslet {
namespace {

struct DataHeader {
  std::string name = "Data";
  std::int64_t step = 0;
  int components = 0;
  int entries = 0;
};

DataHeader readDataHeader(Scanner& in) {
  DataHeader header;
  for (int i = 0, strings = in.countOf("strings", 1); i < strings; ++i) {
    in.peek();
    const std::string text = readQuotedName(in);
    if (i == 0 && !text.empty()) header.name = text;
  }
  for (int left = in.countOf("real tags", 1); left > 0; --left) in.real("a real tag");
  const int integers = in.countOf("integer tags", 1);
  if (integers < 3) in.fail("data needs three integer tags: its step, components and entries");
  header.step = in.integer("the time step");
  header.components = in.countOf("components", 1);
  if (header.components == 0) in.fail("the data has no components");
  header.entries = in.countOf("entries", 1 + header.components);
  for (int i = 3; i < integers; ++i) in.integer("an integer tag");
  in.restOfLine();
  return header;
}

}  // namespace

std::string readQuotedName(Scanner& in) {
  const std::string_view rest = in.restOfLine();
  const std::size_t open = rest.find('"');
  if (open == rest.rfind('"')) in.fail("the line before has no name in quotes");
  return std::string(rest.substr(open + 1, rest.rfind('"') - open - 1));
}

void GmshData::read(Scanner& in, bool binary, Place place, const GmshTags& tags, int items) {
  const DataHeader header = readDataHeader(in);
  const bool onCells = place != Place::Nodes;
  // Each partition has a section of its own.
  MeshFile::Array& array =
      arrays_
          .try_emplace({onCells, header.name, header.step},
                       MeshFile::Array{header.name, onCells, header.components, {}})
          .first->second;
  if (array.components != header.components)
    in.fail(message("the data '", header.name, "' had another number of components before"));
  requireMemory(8.0 * items * header.components, "The data " + header.name, "Save less of it.");
  array.values.resize(static_cast<std::size_t>(items) * header.components, std::nan(""));
  in.setBinary(binary);
  for (int entry = 0; entry < header.entries; ++entry) {
    const std::int64_t tag = in.integer("a tag");
    const int nodes = place == Place::NodesOfElements ? in.countOf("nodes", header.components) : 1;
    Eigen::VectorXd mean = Eigen::VectorXd::Zero(header.components);
    for (int node = 0; node < nodes; ++node) {
      for (double& value : mean) value += in.real("a value") / nodes;
    }
    // Gmsh writes the data of elements that it leaves out of the mesh.
    if (const auto found = tags.find(tag); found != tags.end())
      std::copy(mean.begin(), mean.end(), &array.values[found->second * mean.size()]);
  }
}

void GmshData::moveTo(MeshFile& file) {
  std::map<std::pair<bool, std::string>, int> steps;
  for (const auto& [key, array] : arrays_) ++steps[{array.onCells, array.name}];
  for (auto& [key, array] : arrays_) {
    if (steps[{array.onCells, array.name}] > 1) array.name += message("_", std::get<2>(key));
    array.values.resize(
        (array.onCells ? file.cellTypes.size() : file.points.size()) * array.components,
        std::nan(""));
    file.arrays.push_back(std::move(array));
  }
}

}  // namespace stokeslet
