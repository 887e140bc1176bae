#include <utility>

#include "binding/call.h"
#include "stokeslet/transfer/history.h"
#include "stokeslet/transfer/results.h"
#include "stokeslet/transfer/runs.h"

namespace stokeslet {
namespace {

SolverSettings readSolverSettings(Call& call) {
  const Settings& given = call.settings;
  call.units = Units(given.choice("LengthUnit", LengthUnit::Angstrom));
  Fluid fluid;
  fluid.viscosity = given.number("Viscosity");
  fluid.regularization = given.number("Regularization");
  fluid.background = {given.choice("BackgroundFlow", BackgroundFlow::Kind::Duct),
                      given.vector("BackgroundVelocity"),
                      Mat3(given.vector("BackgroundGradient", 9).data()).transpose(),
                      given.vector("DuctHalfWidths", 2), given.number("PressureGradient")};
  if (given.flag("Wall"))
    fluid.wall.emplace(given.vector("WallOrigin"), given.vector("WallNormal"));
  if (given.flag("Periodic")) {
    fluid.cell = {{given.vector("CellOrigin"), given.vector("CellLengths")},
                  given.choice("Drive", PeriodicCell::Drive::PressureGradient),
                  given.vector("MeanVelocity"),
                  given.vector("MeanPressureGradient")};
  }
  SolveOptions options{given.number("Tolerance"), given.choice("Solver", SolverKind::Iterative),
                       given.choice("Method", Method::Curved)};
  options.estimateError = given.flag("EstimateError");
  options.degree = given.whole("Degree");
  return {fluid, options, {given.number("TargetAccuracy"), given.whole("MaximumTriangles")}};
}

void writeSolved(Solution solution, Call& call) {
  const Data& surface = call.newOutput();
  surface.setMesh(solution.flow.surface().mesh());
  writeSurfaceArrays(std::move(solution), surface.arrays());
}

void solveTask(Call& call) {
  SolverSettings settings = readSolverSettings(call);
  CutInputs inputs(std::exchange(call.inputs, {}), call);
  inputs.readSurfaceVelocities(call);
  inputs.sources.clear();
  const Table bodies = call.newOutput().table();
  const Table ports = call.newOutput().table();
  writeSolved(runSolve(*call.kept.solver, inputs, settings, call, bodies, ports).result, call);
}

void forwardTask(Call& call) {
  const SolverSettings settings = readSolverSettings(call);
  CutInputs inputs(call.inputs, call);
  for (int i = 0; i < count(inputs.bodies); ++i) {
    const std::string name = call.settings.text("ForceDensity");
    const DataArrays arrays = inputs.sources[i].arrays();
    inputs.bodies[i].forceDensity = inputs.sources[i].vectorsAtPoints(
        {name, !arrays.points->has(name) && arrays.cells->has(name)}, "ForceDensity");
  }
  Solution solution = call.kept.solver->forward(
      inputs.bodies, fluidOf(settings, inputs, call), settings.options,
      call.settings.choice("Meaning", ForceMeaning::TractionOnBody), call.progress);
  writeBodyTable(solution, inputs, call, call.newOutput().table());
  call.newOutput();
  writeSolved(std::move(solution), call);
}

void resistanceTask(Call& call) {
  const SolverSettings settings = readSolverSettings(call);
  CutInputs inputs(call.inputs, call);
  const Table bodies = call.newOutput().table();
  runResistance(*call.kept.solver, inputs, settings,
                {call.settings.number("Temperature"), call.settings.number("BoltzmannConstant")},
                call, bodies, call.newOutput().table());
}

void permeabilityTask(Call& call) {
  const SolverSettings settings = readSolverSettings(call);
  if (call.inputs.empty()) requireSolids({});
  CutInputs inputs(call.inputs, call);
  runPermeability(inputs, settings, call, call.newOutput().table());
}

// The inputs end with the shapes of strokes, each with the number of its body and its time.
std::vector<ShapeSeries> takeSeries(Call& call) {
  const Eigen::MatrixXd places = call.settings.tuples("Strokes", 2, 2);
  const Index bodies = count(call.inputs) - places.cols();
  std::vector<ShapeSeries> series(bodies);
  for (Index k = 0; k < places.cols(); ++k) {
    Job quiet = call;
    CutInputs shape({call.inputs.at(bodies + k)}, quiet);
    shape.readSurfaceVelocities(quiet);
    extend(series.at(static_cast<int>(places(0, k))), places(1, k), shape.bodies[0]);
  }
  call.inputs.resize(bodies);
  for (ShapeSeries& one : series) {
    one = finished(std::move(one), call.settings.number("InputTimeScale"),
                   call.settings.flag("RepeatPeriod"));
  }
  return series;
}

void trajectoryTask(Call& call) {
  const Settings& given = call.settings;
  const SolverSettings settings = readSolverSettings(call);
  const TrajectoryOptions timing{given.number("EndTime"),
                                 given.whole("NumberOfFrames"),
                                 given.number("StepTolerance"),
                                 given.whole("MaximumSteps"),
                                 given.number("MinimumGap"),
                                 given.text("RunFile"),
                                 kFieldBytes};
  timing.validate();
  const std::vector<ShapeSeries> series = takeSeries(call);
  CutInputs inputs(call.inputs, call);
  inputs.readSurfaceVelocities(call);
  const Trajectory& trajectory = call.kept.trajectory.emplace(
      computeTrajectory(inputs.bodies, timing, fluidOf(settings, inputs, call), settings.options,
                        series, call.progress));
  writeHistory(trajectory, inputs, call, call.newOutput().table());
  call.warn(trajectory.warnings);
  const Data& contacts = call.newOutput();
  std::vector<Contact> all;
  std::vector<int> frames;
  for (int k = 0; k < count(trajectory.frames); ++k) {
    all.insert(all.end(), trajectory.frames[k].contacts.begin(),
               trajectory.frames[k].contacts.end());
    frames.resize(all.size(), k);
  }
  addIntegers(contacts.table().rows, "Frame", frames);
  addArray(contacts.table().rows, "Place", tabulate(all, &Contact::place));
  writeContactArrays(all, call.units, contacts.table().rows);
  call.kept.inputs.names = inputs.names;
  call.kept.units = call.units;
}

void frameTask(Call& call) {
  const int frame = call.settings.whole("Frame");
  if (!call.kept.trajectory || frame < 0 || frame >= count(call.kept.trajectory->frames))
    throw InputError(message("The trajectory has no frame ", frame, "."));
  call.units = call.kept.units;
  Solution solution = call.kept.trajectory->at(frame, call.progress);
  // The run has said them.
  solution.warnings = {};
  writeBodyTable(solution, call.kept.inputs, call, call.newOutput().table());
  call.newOutput();
  writeSolved(std::move(solution), call);
}

}  // namespace

Tasks solveTasks() {
  return {{"solve", solveTask},           {"forward", forwardTask},
          {"resistance", resistanceTask}, {"permeability", permeabilityTask},
          {"trajectory", trajectoryTask}, {"frame", frameTask}};
}

}  // namespace stokeslet
