#include <utility>

#include "base/interruption.h"
#include "binding/mesh_source.h"
#include "binding/tasks.h"
#include "frontend/history.h"
#include "frontend/options.h"
#include "frontend/results.h"
#include "frontend/runs.h"
#include "frontend/solved_surface.h"

namespace stokeslet::tasks {
namespace {

Settings startSolve(Call& call, const std::string& task, const Values& values) {
  Settings settings = settingsOf(task, values);
  call.units = unitsOf(settings);
  return settings;
}

// A body's own settings: those that ParaView stored in its mesh, overridden by those from Python.
BodySettings ownSettings(const Arrays& fields, const Values& given) {
  Settings own = loadSettings(fields);
  if (given.count("Motion") > 0) {
    own.set("Motion", given.at("Motion"));
    dropUnused(own);
  }
  for (const auto& [name, value] : given) own.set(name, value);
  return BodySettings(own);
}

// Takes over the bodies' meshes, and frees them on return. If the task has motions or a force
// density, it reads their arrays.
Inputs inputsOf(std::vector<BodyInput> bodies, const Settings& settings, Job& job) {
  Inputs inputs;
  const BodySettings ofSolve(settings);
  const bool hasMotions = settings.find("Motion") != nullptr;
  std::vector<MeshSource> sources;
  for (BodyInput& body : bodies) {
    const MeshSource& source = sources.emplace_back(std::move(body.mesh));
    if (source.mesh.triangleCount() == 0) {
      throw InputError(
          message(bodies.size() > 1 ? message("Input ", inputs.bodies.size()) : "The input",
                  " has no triangles. Give a surface, or a volume mesh."));
    }
    if (hasMotions && body.settings.count("Motion") == 0 && hasLostSettings(source.arrays())) {
      throw InputError(
          "A mesh was joined from bodies, and has lost what ParaView's Stokes Body gave them. Save "
          "each by itself, or give it a motion.");
    }
    inputs.add(source, inherit(ownSettings(source.arrays().fields, body.settings), ofSolve), job);
  }
  for (int i = 0; i < count(sources); ++i) {
    if (hasMotions) inputs.readSurfaceVelocity(i, sources[i], job);
    if (settings.find("ForceDensity") != nullptr) inputs.readForceDensity(i, sources[i], settings);
  }
  return inputs;
}

// One series for each body, which is empty unless the body has a stroke.
std::vector<ShapeSeries> takeSeries(std::vector<BodyInput>& bodies, const Settings& settings,
                                    Job quiet) {
  const double scale = settings.has("InputTimeScale") ? settings.number("InputTimeScale") : 1;
  std::vector<ShapeSeries> all;
  for (BodyInput& body : bodies) {
    ShapeSeries series;
    for (int k = 0; k < count(body.shapes); ++k) {
      const Inputs shape = inputsOf({{std::move(body.shapes[k]), body.settings}}, settings, quiet);
      extend(series, body.times.at(k), shape.bodies[0]);
    }
    all.push_back(finished(std::move(series), scale, settings.flag("RepeatPeriod")));
  }
  return all;
}

Derived surfaceOf(Solution solution, const Inputs& inputs, Method method, Call& call) {
  MeshData output = call.newMesh();
  SolvedSurface surface(std::move(solution), inputs, method);
  ArrayTransfer transfer = surface.takeTransfer();
  output.setTriangles(std::move(surface).write(output.pointData, output.cellData, output.fields));
  return {std::move(output), std::move(transfer)};
}

}  // namespace

Solved solve(Call& call, std::vector<BodyInput> bodies, const Values& values) {
  const Settings settings = startSolve(call, "Solve", values);
  const std::vector<ShapeSeries> series = takeSeries(bodies, settings, call);
  Inputs inputs = inputsOf(std::move(bodies), settings, call);
  for (int i = 0; i < count(series); ++i) {
    if (!series[i].times.empty()) takeShapeAt(inputs.bodies[i], series[i], settings.number("Time"));
  }
  const Table table = call.newTable();
  const Table ports = call.newTable();
  Solution solution = runSolve(*call.kept->solver, inputs, settings, call, table, ports);
  return {table, ports, surfaceOf(std::move(solution), inputs, methodOf(settings), call)};
}

Solved forward(Call& call, std::vector<BodyInput> bodies, const Values& values) {
  const Settings settings = startSolve(call, "Forward", values);
  Inputs inputs = inputsOf(std::move(bodies), settings, call);
  const Table table = call.newTable();
  Solution solution = runForward(*call.kept->solver, inputs, settings, call, table);
  return {table, call.newTable(), surfaceOf(std::move(solution), inputs, methodOf(settings), call)};
}

std::tuple<Table, Table> resistance(Call& call, std::vector<BodyInput> bodies,
                                    const Values& values) {
  const Settings settings = startSolve(call, "Resistance", values);
  Inputs inputs = inputsOf(std::move(bodies), settings, call);
  const Table table = call.newTable();
  const Table matrix = call.newTable();
  runResistance(*call.kept->solver, inputs, settings, call, table, matrix);
  return {table, matrix};
}

Table permeability(Call& call, std::vector<BodyInput> bodies, const Values& values) {
  const Settings settings = startSolve(call, "Permeability", values);
  if (bodies.empty()) requireSolids({});
  Inputs inputs = inputsOf(std::move(bodies), settings, call);
  Table table = call.newTable();
  runPermeability(inputs, settings, call, table);
  return table;
}

std::tuple<Table, Table> trajectory(Call& call, std::vector<BodyInput> bodies,
                                    const Values& values) {
  const Settings settings = startSolve(call, "Trajectory", values);
  const std::vector<ShapeSeries> series = takeSeries(bodies, settings, call);
  Kept& kept = *call.kept;
  kept.inputs = inputsOf(std::move(bodies), settings, call);
  kept.units = call.units;
  kept.method = optionsOf(settings).solve.method;
  const Table history = call.newTable();
  const Trajectory& run =
      kept.trajectory.emplace(runTrajectory(kept.inputs, series, settings, false, call, history));
  std::vector<Contact> all;
  std::vector<int> frames;
  for (int k = 0; k < count(run.frames); ++k) {
    all.insert(all.end(), run.frames[k].contacts.begin(), run.frames[k].contacts.end());
    frames.resize(all.size(), k);
  }
  const Table contacts = call.newTable();
  addIntegers(contacts.rows, "Frame", frames);
  addArray(contacts.rows, "Place", tabulate(all, &Contact::place));
  writeContactArrays(all, call.units, contacts.rows);
  return {history, contacts};
}

Solved frame(Call& call, int number) {
  Kept& kept = *call.kept;
  if (!kept.trajectory || number < 0 || number >= count(kept.trajectory->frames))
    throw InputError(message("The trajectory has no frame ", number, "."));
  // A trajectory's solver cannot be rebuilt, so this task can be cancelled only where it reports
  // progress.
  const Interruption never([] { return false; });
  call.units = kept.units;
  Solution solution = kept.trajectory->at(number, call.progress);
  // The trajectory has already reported these warnings.
  solution.warnings = {};
  const Table table = call.newTable();
  writeBodyTable(solution, kept.inputs, call, table);
  return {table, call.newTable(), surfaceOf(std::move(solution), kept.inputs, kept.method, call)};
}

}  // namespace stokeslet::tasks
