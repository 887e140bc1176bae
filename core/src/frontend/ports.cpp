#include "frontend/ports.h"

#include <cmath>
#include <numeric>

#include "frontend/body_settings.h"

namespace stokeslet {
namespace {

constexpr const char* kGivenSetBacks = "StokesChannelSetBacks";
constexpr const char* kSolvedSetBacks = "StokesPortSetBacks";

std::vector<double> readList(const Arrays& data, const char* name) {
  const Eigen::MatrixXd values = data->numbers(name);
  return {values.data(), values.data() + values.size()};
}

void addList(const Arrays& data, const char* name, const std::vector<double>& values) {
  if (!values.empty()) addArray(data, name, tabulate(values, [](double value) { return value; }));
}

void addPairs(const Arrays& data, const char* name, const std::map<int, double>& values) {
  std::vector<double> pairs;
  for (const auto& [port, value] : values) pairs.insert(pairs.end(), {1.0 * port, value});
  addList(data, name, pairs);
}

std::vector<int> readPortIds(const DataArrays& data, const std::vector<int>& cellOfTriangle) {
  const Eigen::RowVectorXi ids = readWholeNumbers(data, kPortIds)(0, cellOfTriangle);
  return {ids.begin(), ids.end()};
}

}  // namespace

std::map<int, double> valuesOfPorts(const std::vector<double>& pairs, const char* property) {
  std::map<int, double> values;
  for (int i = 0; i < count(pairs); i += 2) {
    if (i + 1 == count(pairs) || pairs[i] != std::round(pairs[i]) || !(std::abs(pairs[i]) < 1e9)) {
      throw InputError(message(property, " must be pairs of a port's whole number and a value. ",
                               "Give 0, 2.5 for 2.5 at port 0, say."));
    }
    if (!values.emplace(static_cast<int>(pairs[i]), pairs[i + 1]).second)
      throw InputError(message(property, " names port ", pairs[i], " twice. Give it one value."));
  }
  return values;
}

void storeChannel(const Body& body, const DataArrays& data) {
  BodySettings settings;
  settings.set("Motion", static_cast<int>(body.motion));
  settings.set("FluidSide", static_cast<int>(body.fluidSide));
  storeSettings(settings, data);
  addIntegers(data.cells, kPortIds, body.portOfTriangle);
  addList(data.fields, kGivenSetBacks, body.setBacks);
  addNumber(data.fields, "StokesChannelRounding", body.rounding);
  addPairs(data.fields, "StokesChannelPressures", body.pressures);
  addPairs(data.fields, "StokesChannelFlowRates", body.flowRates);
}

void loadChannel(const Source& source, Body& body) {
  const Arrays data = source.arrays().fields;
  body.setBacks = readList(data, kGivenSetBacks);
  if (!body.isChannel()) return;
  body.portOfTriangle = readPortIds(source.arrays(), source.cellOfTriangle);
  body.rounding =
      std::max(body.rounding, std::min(1e-6, readStoredNumber(data, "StokesChannelRounding")));
  body.pressures = valuesOfPorts(readList(data, "StokesChannelPressures"), "Pressures");
  body.flowRates = valuesOfPorts(readList(data, "StokesChannelFlowRates"), "FlowRates");
}

void storePortFlow(const Flow& flow, const DataArrays& surface) {
  if (flow.surface().channels().ports().empty()) return;
  std::vector<int> ids(flow.surface().mesh().triangleCount());
  for (int t = 0; t < count(ids); ++t) ids[t] = flow.surface().channels().portOf(t);
  addIntegers(surface.cells, kPortIds, ids);
  addList(surface.fields, kSolvedSetBacks, flow.surface().channels().setBacks());
  addArray(surface.fields, "StokesPortFlowRates", flow.ports.rates.transpose());
  addArray(surface.fields, "StokesPortBasePressures", flow.ports.basePressures.transpose());
}

void openStoredPorts(const DataArrays& data, const std::vector<int>& cellOfTriangle,
                     Surface& surface) {
  const Arrays fields = data.fields;
  if (readStoredNumber(fields, "StokesFormatVersion") != kChannelFormat) return;
  const std::vector<double> setBacks = readList(fields, kSolvedSetBacks);
  readStored(fields, kSolvedSetBacks, 1, std::max(1, count(setBacks)));
  surface.setChannels({surface, readPortIds(data, cellOfTriangle), setBacks});
}

PortFlow loadPortFlow(const Arrays& data, const Surface& surface) {
  const int ports = count(surface.channels().ports());
  if (ports == 0) return {};
  PortFlow flow{readStored(data, "StokesPortFlowRates", 1, ports).transpose(),
                readStored(data, "StokesPortBasePressures", 1, ports).transpose()};
  requireFinite(flow.rates + flow.basePressures, "A port's stored flow");
  return flow;
}

void describePorts(const Surface& surface, const Table& table) {
  std::vector<int> ids(surface.channels().ports().size());
  std::iota(ids.begin(), ids.end(), 0);
  addIntegers(table.rows, kPortIds, ids);
  addArray(table.rows, "Center", tabulate(surface.channels().ports(), &Port::mouth));
  addArray(table.rows, "Normal", tabulate(surface.channels().ports(), &Port::normal));
  addArray(table.rows, "Area", tabulate(surface.channels().ports(), &Port::area));
}

void writePortTable(const Solution& solution, const Table& table) {
  const Surface& surface = solution.flow.surface();
  if (surface.channels().ports().empty()) return;
  describePorts(surface, table);
  const Arrays rows = table.rows;
  addArray(rows, "FlowRate", solution.ports.flowRates.transpose());
  addArray(rows, "Pressure", solution.ports.pressures.transpose());
  addArray(rows, "Conductance", solution.ports.conductance.transpose());
  if (!solution.error.empty()) addArray(rows, "ErrorEstimate", solution.error.ofPort.transpose());
  std::vector<int> bodies;
  for (const Port& port : surface.channels().ports())
    bodies.push_back(surface.shells()[port.shell].body);
  addIntegers(rows, "BodyId", bodies);
}

}  // namespace stokeslet
