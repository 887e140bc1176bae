#include <utility>

#include "binding/call.h"
#include "frontend/history.h"
#include "frontend/results.h"
#include "frontend/runs.h"
#include "frontend/solved_surface.h"

namespace stokeslet {
namespace {

SolverSettings readSolverSettings(Call& call) {
  const Settings& given = call.settings;
  call.units = Units(given.choice("LengthUnit", LengthUnit::Angstrom));
  Fluid fluid;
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
  SolveOptions options{given.numberIfGiven("Tolerance"),
                       given.choice("Solver", SolverKind::Iterative),
                       given.choice("Method", Method::Curved)};
  options.estimateError = given.flag("EstimateError");
  options.degree = given.whole("Degree");
  options.targetAccuracy = given.numberIfGiven("TargetAccuracy");
  options.maximumTriangles = given.whole("MaximumTriangles");
  return {fluid, given.numberIfGiven("Viscosity"), options,
          readSettings(given.arrays(), kGivenPrefix)};
}

// The inputs' points are numbered consecutively. Each surface point gets its nearest input point,
// and a surface point between input points also gets three points with their weights. VTK cells are
// numbered within their own input.
void writeProvenance(const Provenance& provenance, const std::vector<Body>& bodies,
                     const std::vector<std::vector<int>>& cellsOfTriangles, MemoryStore& shape) {
  std::vector<int> firstPoint{0};
  for (const Body& body : bodies) firstPoint.push_back(firstPoint.back() + body.mesh.pointCount());
  std::vector<int> nearest;
  std::vector<int> blended;
  std::vector<int> corners;
  std::vector<Vec3> weights;
  for (const auto& [input, own, blends] : provenance.points) {
    for (const int point : own) nearest.push_back(firstPoint[input] + point);
    for (int k = 0; k < count(blends); ++k) {
      blended.push_back(count(nearest) - count(blends) + k);
      for (const int point : blends[k].points) corners.push_back(firstPoint[input] + point);
      weights.push_back(blends[k].weights);
    }
  }
  std::vector<int> inputs;
  std::vector<int> cells;
  for (int input = 0; input < count(bodies); ++input) {
    for (const int t : provenance.triangles[input]) cells.push_back(cellsOfTriangles[input][t]);
    inputs.resize(cells.size(), input);
  }
  shape.setIntegers("SourcePoint", nearest, 1);
  shape.setIntegers("BlendedPoint", blended, 1);
  shape.setIntegers("BlendPoints", corners, 3);
  shape.setReals("BlendWeights", toVectors(weights));
  shape.setIntegers("InputOfCell", inputs, 1);
  shape.setIntegers("SourceCell", cells, 1);
}

void writeSolved(Solution solution, const CellInputs& inputs, Method method, Call& call) {
  const Data& output = call.newOutput();
  SolvedSurface surface(std::move(solution), inputs.bodies, method);
  writeProvenance(surface.provenance(), inputs.bodies, inputs.cellsOfTriangles, *output.shape);
  output.setMesh(
      std::move(surface).write(Arrays(output.points), Arrays(output.cells), Arrays(output.fields)));
}

// The last inputs are the shapes of strokes. The setting `Strokes` gives each shape's body index
// and time.
std::vector<ShapeSeries> takeSeries(const BodySettings& ofSolve, Call& call) {
  const Eigen::MatrixXd places = call.settings.tuples("Strokes", 2, 2);
  const Index bodies = count(call.inputs) - places.cols();
  std::vector<ShapeSeries> series(bodies);
  for (Index k = 0; k < places.cols(); ++k) {
    Job quiet = call;
    CutInputs shape({call.inputs.at(bodies + k)}, ofSolve, quiet);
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

void solveTask(Call& call) {
  const SolverSettings settings = readSolverSettings(call);
  const std::vector<ShapeSeries> series = takeSeries(settings.ofBodies, call);
  CutInputs inputs(std::exchange(call.inputs, {}), settings.ofBodies, call);
  inputs.readSurfaceVelocities(call);
  inputs.sources.clear();
  for (int i = 0; i < count(series); ++i) {
    if (!series[i].times.empty())
      takeShapeAt(inputs.bodies[i], series[i], call.settings.number("Time"));
  }
  const Table bodies = call.newOutput().table();
  const Table ports = call.newOutput().table();
  writeSolved(runSolve(*call.kept.solver, inputs, settings, call, bodies, ports), inputs,
              settings.options.method, call);
}

void forwardTask(Call& call) {
  const SolverSettings settings = readSolverSettings(call);
  CutInputs inputs(call.inputs, settings.ofBodies, call);
  for (int i = 0; i < count(inputs.bodies); ++i) {
    const std::string name = call.settings.text("ForceDensity");
    const DataArrays arrays = inputs.sources[i].arrays();
    inputs.bodies[i].forceDensity = inputs.sources[i].vectorsAtPoints(
        {name, !arrays.points->has(name) && arrays.cells->has(name)}, "ForceDensity");
  }
  inputs.checkUse(settings.ofBodies, call);
  Solution solution = call.kept.solver->forward(
      inputs.bodies, fluidOf(settings, inputs, call), settings.options,
      call.settings.choice("Meaning", ForceMeaning::TractionOnBody), call.progress);
  writeBodyTable(solution, inputs, call, call.newOutput().table());
  call.newOutput();
  writeSolved(std::move(solution), inputs, settings.options.method, call);
}

void resistanceTask(Call& call) {
  const SolverSettings settings = readSolverSettings(call);
  CutInputs inputs(call.inputs, settings.ofBodies, call);
  const Table bodies = call.newOutput().table();
  runResistance(*call.kept.solver, inputs, settings,
                {call.settings.number("Temperature"), call.settings.number("BoltzmannConstant")},
                call, bodies, call.newOutput().table());
}

void permeabilityTask(Call& call) {
  const SolverSettings settings = readSolverSettings(call);
  if (call.inputs.empty()) requireSolids({});
  CutInputs inputs(call.inputs, settings.ofBodies, call);
  runPermeability(inputs, settings, call, call.newOutput().table());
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
  const std::vector<ShapeSeries> series = takeSeries(settings.ofBodies, call);
  CutInputs inputs(call.inputs, settings.ofBodies, call);
  inputs.readSurfaceVelocities(call);
  const Trajectory& trajectory = call.kept.trajectory.emplace(
      runTrajectory(inputs, series, settings, timing, call, call.newOutput().table()));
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
  call.kept.inputs = std::move(static_cast<CellInputs&>(inputs));
  call.kept.units = call.units;
}

void frameTask(Call& call) {
  const int frame = call.settings.whole("Frame");
  if (!call.kept.trajectory || frame < 0 || frame >= count(call.kept.trajectory->frames))
    throw InputError(message("The trajectory has no frame ", frame, "."));
  call.units = call.kept.units;
  Solution solution = call.kept.trajectory->at(frame, call.progress);
  // The trajectory has already reported these warnings.
  solution.warnings = {};
  writeBodyTable(solution, call.kept.inputs, call, call.newOutput().table());
  call.newOutput();
  writeSolved(std::move(solution), call.kept.inputs, call.kept.trajectory->method, call);
}

}  // namespace

Tasks solveTasks() {
  return {{"solve", solveTask},           {"forward", forwardTask},
          {"resistance", resistanceTask}, {"permeability", permeabilityTask},
          {"trajectory", trajectoryTask}, {"frame", frameTask}};
}

}  // namespace stokeslet
