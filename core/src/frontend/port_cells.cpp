#include "frontend/port_cells.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "frontend/coincident_points.h"

namespace stokeslet {
namespace {

// A kind of named part of a mesh.
struct PartKind {
  const char* labels;   // the cell array
  const char* names;    // the field array
  const char* numbers;  // the field array with each name's label; if null, they count from 0
};
constexpr const char* kGmshGroup = "PhysicalGroup";
constexpr std::array<PartKind, 3> kPartKinds{{{"PatchId", "PatchNames", nullptr},
                                              {kGmshGroup, "PhysicalNames", "PhysicalNumbers"},
                                              {"STLSolidLabeling", "STLSolidNames", nullptr}}};
constexpr double kNoLabel = std::numeric_limits<double>::quiet_NaN();

// For one port, whether each VTK cell of the wall belongs to it.
using PortCells = Eigen::Array<bool, 1, Eigen::Dynamic>;

template <class Items>
std::string listOf(const Items& items) {
  std::string text;
  int taken = 0;
  for (const auto& item : items) {
    if (++taken > 20) return text + " and more";
    text += message(text.empty() ? "" : ", ", item);
  }
  return text;
}

// A column of labels for each cell. A Gmsh cell may be in several groups, and only groups of
// surfaces can be ports.
Eigen::ArrayXXd labelsOfCells(const DataArrays& data, const std::string& array) {
  Eigen::ArrayXXd labels = readStored(data.cells, array, 1, data.cellCount);
  if (array != kGmshGroup) return labels;
  if (const auto shape = data.cells->shapeOf("PhysicalGroups")) {
    const Eigen::ArrayXXd others =
        readStored(data.cells, "PhysicalGroups", shape->components, data.cellCount);
    labels.conservativeResize(1 + others.rows(), Eigen::NoChange);
    labels.bottomRows(others.rows()) = (others == 0).select(kNoLabel, others);
  }
  if (!data.cells->has("PhysicalDimension")) return labels;
  const Eigen::MatrixXi dimensions = readWholeNumbers(data, "PhysicalDimension");
  for (Index cell = 0; cell < data.cellCount; ++cell) {
    if (dimensions(cell) != 2) labels.col(cell).setConstant(kNoLabel);
  }
  return labels;
}

// The labels of the parts that can be ports, by name. Several parts may have the same name.
std::map<std::string, std::vector<double>> labelsByName(const DataArrays& data,
                                                        const PartKind& kind) {
  std::map<std::string, std::vector<double>> labels;
  const std::vector<std::string> names = data.fields->strings(kind.names);
  if (names.empty() || !data.cells->has(kind.labels)) return labels;
  const auto read = [&](const char* array) {
    return readStored(data.fields, array, 1, count(names));
  };
  const bool numbered = kind.numbers != nullptr;
  const Eigen::MatrixXd numbers = numbered ? read(kind.numbers) : Eigen::MatrixXd();
  const Eigen::MatrixXd dimensions = numbered && data.fields->has("PhysicalDimensions")
                                         ? read("PhysicalDimensions")
                                         : Eigen::MatrixXd::Constant(1, count(names), 2);
  for (int k = 0; k < count(names); ++k) {
    if (dimensions(k) == 2 && !names[k].empty())
      labels[names[k]].push_back(numbered ? numbers(k) : k);
  }
  return labels;
}

bool isOnSurface(const PortCells& cells, const Source& wall) {
  return cells(wall.cellOfTriangle).any();
}

PortCells cellsNamed(const Source& wall, const std::string& name) {
  const DataArrays data = wall.arrays();
  std::set<std::string> known;
  for (const PartKind& kind : kPartKinds) {
    for (const auto& [own, numbers] : labelsByName(data, kind)) {
      known.insert(own);
      if (own != name) continue;
      const Eigen::ArrayXXd labels = labelsOfCells(data, kind.labels);
      PortCells cells = PortCells::Constant(data.cellCount, false);
      for (const double number : numbers) cells = cells || (labels == number).colwise().any();
      if (isOnSurface(cells, wall)) return cells;
      throw InputError(message("PortNames has '", name, "', which has no cells on the surface. ",
                               "Read that part too, or choose another."));
    }
  }
  throw InputError(message("PortNames has '", name,
                           "', and no block, physical surface or STL solid is called ",
                           known.empty() ? "anything. Use PortLabels or PortPoints."
                                         : "that. Choose from: " + listOf(known) + "."));
}

std::vector<PortCells> cellsLabelled(const Source& wall, ArrayChoice array,
                                     const std::vector<double>& wanted) {
  const DataArrays data = wall.arrays();
  for (const PartKind& kind : kPartKinds) {
    if (array.name.empty() && data.cells->has(kind.labels)) array = {kind.labels, true};
  }
  const auto shape = data.cells->shapeOf(array.name);
  if (!array.onCells || !shape || shape->components != 1 || shape->tuples != data.cellCount) {
    throw InputError(message("PortLabels needs a cell array of single numbers, and ",
                             array.name.empty() ? "none is chosen" : "'" + array.name + "' is none",
                             ". Choose the one that tells the ports as PortArray."));
  }
  const Eigen::ArrayXXd labels = labelsOfCells(data, array.name);
  std::vector<PortCells> ports;
  for (const double label : wanted) {
    if (std::count(wanted.begin(), wanted.end(), label) > 1)
      throw InputError(message("The label ", label, " names two ports. Give it only once."));
    if (isOnSurface(ports.emplace_back((labels == label).colwise().any()), wall)) continue;
    std::set<double> present;
    for (const int cell : wall.cellOfTriangle) {
      for (const double value : labels.col(cell)) {
        if (!std::isnan(value)) present.insert(value);
      }
    }
    throw InputError(message("The port with the label ", label, " does not exist. Choose from the ",
                             "values of ", array.name, " on the surface: ", listOf(present), "."));
  }
  return ports;
}

// Version 2 of Gmsh's format repeats a cell for each of its groups, and blocks may overlap too. The
// repair keeps only one of the copies, so all of them get the port.
std::vector<int> assignPorts(const Source& wall, const std::vector<PortCells>& ports) {
  std::map<int, std::vector<int>> pointsOfCell;
  for (int t = 0; t < wall.mesh.triangleCount(); ++t) {
    for (const int point : wall.mesh.triangles.col(t))
      pointsOfCell[wall.cellOfTriangle[t]].push_back(point);
  }
  const CoincidentPoints places(wall.mesh.points);
  std::map<std::vector<int>, int> portAt;
  for (auto& [cell, points] : pointsOfCell) {
    points = places.of(points);
    for (int port = 0; port < count(ports); ++port) {
      if (!ports[port][cell]) continue;
      const int earlier = portAt.try_emplace(points, port).first->second;
      if (earlier == port) continue;
      throw InputError(message("Ports ", std::min(earlier, port), " and ", std::max(earlier, port),
                               " share the cell at ", describe(wall.mesh.points.col(points[0])),
                               ". Give each port its own end of the channel."));
    }
  }
  std::vector<int> portOfTriangle;
  portOfTriangle.reserve(wall.cellOfTriangle.size());
  for (const int cell : wall.cellOfTriangle) {
    const auto found = portAt.find(pointsOfCell.at(cell));
    portOfTriangle.push_back(found == portAt.end() ? kNoPort : found->second);
  }
  return portOfTriangle;
}

}  // namespace

std::vector<int> portsOfTriangles(const Source& wall, ArrayChoice array,
                                  const std::vector<double>& labels,
                                  const std::vector<std::string>& names) {
  if (labels.empty() && names.empty()) return {};
  if (!labels.empty() && !names.empty())
    throw InputError("Both PortLabels and PortNames are set. Clear one of them.");
  if (names.empty()) return assignPorts(wall, cellsLabelled(wall, std::move(array), labels));
  std::vector<PortCells> ports;
  ports.reserve(names.size());
  for (const std::string& name : names) ports.push_back(cellsNamed(wall, name));
  return assignPorts(wall, ports);
}

}  // namespace stokeslet
