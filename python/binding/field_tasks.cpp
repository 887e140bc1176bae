#include <numeric>

#include "binding/call.h"
#include "frontend/fields.h"
#include "frontend/ports.h"
#include "frontend/stored_flow.h"
#include "frontend/stored_units.h"
#include "physics/ports/inlet_seeds.h"
#include "post/loads.h"

namespace stokeslet {
namespace {

// Only the first call on a solved surface passes that surface, as its last input.
const Flow& flowOf(Call& call) {
  if (!call.kept.flow) {
    const CutMesh source(call.inputs.at(call.inputs.size() - 1));
    call.kept.units = loadUnits(source.arrays().fields).value_or(Units());
    call.kept.flow = loadFlow(source);
  }
  call.units = call.kept.units;
  return *call.kept.flow;
}

const FlowField& fieldOf(Call& call, Fields fields) {
  const Flow& flow = flowOf(call);
  const double tolerance = call.settings.number("Tolerance");
  std::map<Fields, FlowField>& kept = call.kept.fields;
  if (kept.count(fields) > 0 && kept.at(fields).tolerance() != tolerance) kept.erase(fields);
  return kept.try_emplace(fields, flow, fields, tolerance).first->second;
}

// Writes the tables of bodies and ports that can be recovered from a solved surface alone.
void loadTask(Call& call) {
  const Flow& flow = flowOf(call);
  const std::vector<BodyLoads> loads = netLoads(flow);
  const Arrays rows = call.newOutput().table().rows;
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
  const Table ports = call.newOutput().table();
  if (flow.surface().channels().ports().empty()) return;
  describePorts(flow.surface(), ports);
  addArray(ports.rows, "FlowRate", flow.ports.rates.transpose());
}

void sampleTask(Call& call) {
  const bool pressure = call.settings.flag("ComputePressure");
  const bool gradient = call.settings.flag("ComputeGradient");
  const Fields withoutGradient = pressure ? Fields::Pressure : Fields::Velocity;
  const FlowField& field = fieldOf(call, gradient ? Fields::Gradient : withoutGradient);
  writeSamples(field.sample(call.settings.tuples("Points", 3, 3), call.settings.whole("Frame"),
                            call.progress),
               pressure, gradient, call.newOutput().table().rows);
}

void streamlinesTask(Call& call) {
  const Settings& given = call.settings;
  const FlowField& field = fieldOf(call, Fields::Velocity);
  const Vectors seeds = given.flag("OnInlets")
                            ? seedsOnInlets(field.flow(), given.whole("NumberOfSeeds"))
                            : Vectors(given.tuples("Seeds", 3, 3));
  const std::vector<Streamline> lines = traceStreamlines(
      field, seeds,
      {given.choice("Direction", Direction::Backward), given.number("MaximumLength"),
       given.whole("MaximumSteps"), given.whole("Frame")},
      call.progress);
  std::vector<Vec3> points;
  std::vector<int> starts{0};
  for (const Streamline& line : lines) {
    points.insert(points.end(), line.points.begin(), line.points.end());
    starts.push_back(count(points));
  }
  const Data& output = call.newOutput();
  output.shape->setReals("Points", toVectors(points));
  output.shape->setIntegers("CellStarts", starts, 1);
  writeStreamlineArrays(lines, field.flow().surface(), call, output.arrays());
}

void fluxTask(Call& call) {
  const FlowField& field = fieldOf(call, Fields::Velocity);
  CutMesh probe(call.inputs.at(0));
  dropRepeatedTriangles(probe);
  writeFlux(fluxThrough(field, probe.mesh, call.settings.whole("Frame"), call.progress),
            call.newOutput().table().rows);
}

}  // namespace

Tasks fieldTasks() {
  return {{"load", loadTask},
          {"sample", sampleTask},
          {"streamlines", streamlinesTask},
          {"flux", fluxTask}};
}

}  // namespace stokeslet
