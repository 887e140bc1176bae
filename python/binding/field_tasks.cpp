#include <numeric>

#include "binding/mesh_source.h"
#include "binding/tasks.h"
#include "frontend/fields.h"
#include "frontend/ports.h"
#include "frontend/stored_flow.h"
#include "frontend/stored_units.h"
#include "physics/ports/inlet_seeds.h"
#include "post/loads.h"

namespace stokeslet::tasks {
namespace {

const FlowField& fieldOf(Call& call, Fields fields, const Settings& settings) {
  if (!call.kept->flow) throw InputError("No solved surface was loaded. Load one first.");
  call.units = call.kept->units;
  const double tolerance = settings.number("Tolerance");
  std::map<Fields, FlowField>& kept = call.kept->fields;
  if (kept.count(fields) > 0 && kept.at(fields).tolerance() != tolerance) kept.erase(fields);
  return kept.try_emplace(fields, *call.kept->flow, fields, tolerance).first->second;
}

}  // namespace

std::tuple<Table, Table> load(Call& call, MeshData surface, bool withTables) {
  const MeshSource source(std::move(surface));
  call.units = call.kept->units = loadUnits(source.arrays().fields).value_or(Units());
  const Flow& flow = call.kept->flow.emplace(loadFlow(source));
  const Table bodies = call.newTable();
  const Table ports = call.newTable();
  if (!withTables) return {bodies, ports};
  const std::vector<BodyLoads> loads = netLoads(flow);
  const Arrays rows = bodies.rows;
  std::vector<int> ids(loads.size());
  std::iota(ids.begin(), ids.end(), 0);
  addIntegers(rows, "BodyId", ids);
  addArray(rows, "Force", tabulate(loads, &BodyLoads::force));
  addArray(rows, "Torque", tabulate(loads, &BodyLoads::torque));
  addArray(rows, "Velocity", tabulate(flow.motions, &RigidMotion::velocity));
  addArray(rows, "AngularVelocity", tabulate(flow.motions, &RigidMotion::angularVelocity));
  addArray(rows, "Center", tabulate(flow.motions, &RigidMotion::center));
  addArray(rows, "Viscosity", Eigen::RowVectorXd::Constant(count(loads), flow.fluid.viscosity));
  convertColumns(call.units, rows);
  if (flow.surface().channels().ports().empty()) return {bodies, ports};
  describePorts(flow.surface(), ports);
  addArray(ports.rows, "FlowRate", flow.ports.rates.transpose());
  return {bodies, ports};
}

Table sample(Call& call, const Vectors& points, const Values& values) {
  const Settings settings = settingsOf("FlowField", values);
  const FlowField& field = fieldOf(call, fieldsOf(settings), settings);
  Table table = call.newTable();
  writeSamples(field.sample(points, frameOf(settings), call.progress), settings, table.rows);
  return table;
}

MeshData streamlines(Call& call, const std::optional<Vectors>& seeds, const Values& values) {
  const Settings settings = settingsOf("Streamlines", values);
  const FlowField& field = fieldOf(call, Fields::Velocity, settings);
  MeshData output = call.newMesh();
  output.mesh = runStreamlines(
      field, seeds ? *seeds : seedsOnInlets(field.flow(), settings.integer("NumberOfSeeds")),
      settings, call, output.pointData, output.cellData);
  return output;
}

Table flux(Call& call, MeshData probe, const Values& values) {
  const Settings settings = settingsOf("Flux", values);
  const FlowField& field = fieldOf(call, Fields::Velocity, settings);
  MeshSource source(std::move(probe));
  dropRepeatedTriangles(source);
  Table table = call.newTable();
  writeFlux(fluxThrough(field, source.mesh, settings, call.progress), table.rows);
  return table;
}

}  // namespace stokeslet::tasks
