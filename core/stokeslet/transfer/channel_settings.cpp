#include "stokeslet/transfer/channel_settings.h"

#include <algorithm>
#include <set>

#include "stokeslet/problem/port_conditions.h"
#include "stokeslet/transfer/inputs.h"
#include "stokeslet/transfer/ports.h"

namespace stokeslet {
namespace {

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

// Among a composite's blocks, or else Gmsh's physical groups.
double labelNamed(const Arrays& data, const std::string& name, ArrayChoice& array) {
  std::vector<std::string> names = data->strings("PatchNames");
  const bool ofBlocks = !names.empty();
  if (!ofBlocks) names = data->strings("PhysicalNames");
  const Index place = std::find(names.begin(), names.end(), name) - names.begin();
  if (place == count(names)) {
    throw InputError(message("PortNames has '", name,
                             "', and no block or physical group is called ",
                             names.empty() ? "anything. Use PortLabels or PortPoints."
                                           : "that. Choose from: " + listOf(names) + "."));
  }
  array = {ofBlocks ? "PatchId" : "PhysicalGroup", true};
  return ofBlocks ? static_cast<double>(place)
                  : readStored(data, "PhysicalNumbers", 1, count(names))(place);
}

// As PortChoice has it, or empty if there are no labels and no names.
std::vector<int> portsOfTriangles(const Source& wall, ArrayChoice array, std::vector<double> labels,
                                  const std::vector<std::string>& names) {
  if (labels.empty() && names.empty()) return {};
  if (!labels.empty() && !names.empty())
    throw InputError("Both PortLabels and PortNames are set. Clear one of them.");
  for (const std::string& name : names)
    labels.push_back(labelNamed(wall.arrays().fields, name, array));
  const Arrays cells = wall.arrays().cells;
  for (const char* usual : {"PatchId", "PhysicalGroup", "STLSolidLabeling"}) {
    if (array.name.empty() && cells->has(usual)) array = {usual, true};
  }
  const Eigen::MatrixXd values = array.onCells ? cells->numbers(array.name) : Eigen::MatrixXd();
  if (values.rows() != 1 || values.cols() != wall.arrays().cellCount) {
    throw InputError(message("PortLabels needs a cell array of single numbers, and ",
                             array.name.empty() ? "none is chosen" : "'" + array.name + "' is none",
                             ". Choose the one that tells the ports as PortArray."));
  }
  std::vector<int> ports;
  std::set<double> present;
  for (const int cell : wall.cellOfTriangle) {
    const double value = values(0, cell);
    const auto label = std::find(labels.begin(), labels.end(), value);
    if (!std::isnan(value)) present.insert(value);
    ports.push_back(label == labels.end() ? kNoPort : static_cast<int>(label - labels.begin()));
  }
  for (const double label : labels) {
    if (std::count(labels.begin(), labels.end(), label) > 1)
      throw InputError(message("The label ", label, " names two ports. Give it only once."));
    if (!std::isnan(label) && present.count(label) != 0) continue;
    throw InputError(message("The port with the label ", label, " does not exist. Choose from the ",
                             "values of ", array.name, " on the surface: ", listOf(present), "."));
  }
  return ports;
}

}  // namespace

DrivenChannel runChannel(const Source& wall, const ChannelSettings& settings, Job& job,
                         const Table& ports) {
  if (wall.mesh.triangleCount() == 0)
    throw InputError("The input has no triangles. Give the wall of a channel, or its volume.");
  const std::vector<double>& points = settings.portPoints;
  if (points.size() % 3 != 0)
    throw InputError("PortPoints needs three numbers for each port: x, y and z.");
  Channel channel = makeChannel(
      {wall.mesh, FluidSide::Inside, false, wall.rounding},
      {Eigen::Map<const Vectors>(points.data(), 3, count(points) / 3),
       portsOfTriangles(wall, settings.portArray, settings.portLabels, settings.portNames)});
  Body body = channelBody(channel);
  body.pressures = valuesOfPorts(settings.pressures, "Pressures");
  body.flowRates = valuesOfPorts(settings.flowRates, "FlowRates");
  portConditions(*channel.closed, {body});
  describePorts(*channel.closed, ports);
  noteRepairs(channel.repairs, job);
  job.warn(channel.warnings);
  return {std::move(channel), std::move(body)};
}

}  // namespace stokeslet
