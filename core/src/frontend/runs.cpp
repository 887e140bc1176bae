#include "frontend/runs.h"

#include <array>

#include "dynamics/run_file.h"
#include "frontend/history.h"
#include "frontend/options.h"
#include "frontend/ports.h"
#include "frontend/results.h"
#include "frontend/stored_units.h"
#include "physics/automatic_motion.h"

namespace stokeslet {
namespace {

// A trajectory's frames beyond this many bytes of fields are solved again when they are shown.
constexpr double kFieldBytes = 24e6;

void writeBodyResistances(const std::vector<BodyResistance>& bodies, double thermalEnergy,
                          const Arrays& rows) {
  const Eigen::MatrixXd translation =
      thermalEnergy * tabulate(bodies, &BodyResistance::translationalMobility);
  const Eigen::MatrixXd rotation =
      thermalEnergy * tabulate(bodies, &BodyResistance::rotationalMobility);
  const auto meanDiagonal = [](const Eigen::MatrixXd& tensors) -> Eigen::MatrixXd {
    return (tensors.row(0) + tensors.row(4) + tensors.row(8)) / 3;
  };
  addArray(rows, "HydrodynamicRadius", tabulate(bodies, &BodyResistance::hydrodynamicRadius));
  addArray(rows, "TranslationalDiffusion", meanDiagonal(translation));
  addArray(rows, "RotationalDiffusion", meanDiagonal(rotation));
  addArray(rows, "IntrinsicViscosity", tabulate(bodies, &BodyResistance::intrinsicViscosity));
  addArray(rows, "Center", tabulate(bodies, &BodyResistance::center));
  addArray(rows, "CenterOfMobility", tabulate(bodies, &BodyResistance::centerOfMobility));
  addArray(rows, "Resistance", tabulate(bodies, &BodyResistance::resistance));
  addArray(rows, "Mobility", tabulate(bodies, &BodyResistance::mobility));
  addArray(rows, "TranslationalDiffusionTensor", translation);
  addArray(rows, "RotationalDiffusionTensor", rotation);
  addArray(rows, "ViscosityVolume", tabulate(bodies, &BodyResistance::viscosityVolume));
  addArray(rows, "HighFrequencyViscosityVolume",
           tabulate(bodies, &BodyResistance::highFrequencyViscosityVolume));
}

void checkDegree(const SolveOptions& options, const CombinedSurface& solved, Job& job) {
  if (options.degree == 0 || options.method != Method::Automatic ||
      solved.surface->curved() != nullptr)
    return;
  job.warnings.emplace_back(
      "Degree has no effect on flat triangles. Remove it, or set Method to Curved.");
}

// The options of a solve, with any periodic cell fitted to the inputs. It reports the settings that
// have no effect.
Options prepare(const Settings& settings, const Inputs& inputs, Job& job) {
  Options given = optionsOf(settings, job.units);
  reportSwitchedOff(settings, job);
  if (settings.has("MaximumTriangles") && given.solve.usedTarget() == 0)
    job.reportUnused("MaximumTriangles has no effect. Set TargetAccuracy to use it, or remove it.");
  given.solve.ranks = job.ranks;
  if (given.fluid.cell) given.fluid.cell->fitTo(inputs.bounds());
  return given;
}

}  // namespace

Solution runSolve(Solver& solver, Inputs& inputs, const Settings& settings, Job& job,
                  const Table& bodies, const Table& ports) {
  Options given = prepare(settings, inputs, job);
  given.solve.surfaceOnAllRanks = false;
  const Fluid& fluid = given.fluid;
  inputs.notes = chooseMotions(inputs.bodies, fluid);
  for (int i = 0; i < count(inputs.bodies); ++i) {
    if (inputs.bodies[i].deforms)
      inputs.notes.push_back(message("The change of input ", i, " in time adds to its motion."));
  }
  inputs.checkUse(BodySettings(settings), job);
  auto [solution, refinement] =
      solver.solveAndReport(inputs.bodies, fluid, given.solve, job.progress);
  if (job.ranks.rank() == 0) {
    checkDegree(given.solve, *solution.origin, job);
    writePortTable(solution, ports);
    if (!solution.flow.surface().channels().ports().empty()) writeViscosity(fluid.viscosity, ports);
    writeBodyTable(solution, inputs, job, bodies, refinement);
  }
  return std::move(solution);
}

Solution runForward(Solver& solver, Inputs& inputs, const Settings& settings, Job& job,
                    const Table& bodies) {
  const Options given = prepare(settings, inputs, job);
  inputs.checkUse(BodySettings(settings), job);
  Solution solution =
      solver.forward(inputs.bodies, given.fluid, given.solve,
                     static_cast<ForceMeaning>(settings.integer("Meaning")), job.progress);
  writeBodyTable(solution, inputs, job, bodies);
  return solution;
}

Trajectory runTrajectory(Inputs& inputs, const std::vector<ShapeSeries>& series, Settings settings,
                         bool keepsFramesIfCancelled, Job& job, const Table& history) {
  // In a run file of format 1, the default viscosity is 1 in every unit system.
  if (!settings.has("Viscosity") && formatOfRunFile(settings.text("RunFile"), job.ranks) == 1)
    settings.set("Viscosity", 1);
  Options given = prepare(settings, inputs, job);
  given.solve.surfaceOnAllRanks = false;
  TrajectoryOptions& timing = given.timing;
  timing.fieldBytes = kFieldBytes;
  timing.keepsFramesIfCancelled = keepsFramesIfCancelled;
  timing.validate();
  const Fluid& fluid = given.fluid;
  inputs.notes = completeRunSettings(inputs.bodies, given.solve, timing, fluid, series);
  inputs.checkUse(BodySettings(settings), job);
  Trajectory trajectory =
      computeTrajectory(inputs.bodies, timing, fluid, given.solve, series, job.progress);
  if (job.ranks.rank() > 0) return trajectory;
  checkDegree(given.solve, *trajectory.kinematics->start(), job);
  writeHistory(trajectory, inputs, fluid.viscosity, job, history);
  job.warn(trajectory.warnings);
  return trajectory;
}

void runResistance(Solver& solver, Inputs& inputs, const Settings& settings, Job& job,
                   const Table& bodies, const Table& matrix) {
  const double temperature = settings.number("Temperature");
  const double boltzmannConstant = settings.number("BoltzmannConstant");
  requireNonNegative(temperature, "Temperature");
  requirePositive(boltzmannConstant, "BoltzmannConstant");
  inputs.checkUse(BodySettings(settings), job);
  const Options given = prepare(settings, inputs, job);
  const Fluid& fluid = given.fluid;
  Adapted<Resistance> adapted = solver.resistance(inputs.bodies, fluid, given.solve, job.progress);
  const Resistance& found = adapted.result;
  checkDegree(given.solve, *found.origin, job);

  startBodyTable(*found.origin, inputs, found.report, found.error, job, bodies);
  markExtrapolation(adapted.refinement, bodies);
  writeBodyResistances(found.bodies, boltzmannConstant * temperature / job.units.factor("Energy"),
                       bodies.rows);
  // The error estimates of the motions are for loads of 1 N and 1 N·m.
  ErrorEstimate& error = adapted.result.error;
  error.absoluteErrors.row(2) /= job.units.factor("Force");
  error.absoluteErrors.row(3) /= job.units.factor("Torque");
  writeErrorParts(error, found.origin->creaseAngles, bodies.rows);
  writeViscosity(fluid.viscosity, bodies);
  convertColumns(job.units, bodies.rows);
  addNumber(bodies.fields, "Asymmetry", found.asymmetry);
  constexpr std::array<const char*, 6> kMotions{"Ux", "Uy", "Uz", "Wx", "Wy", "Wz"};
  for (Eigen::Index j = 0; j < found.matrix.cols(); ++j) {
    Eigen::RowVectorXd column = found.matrix.col(j);
    for (Eigen::Index i = 0; i < column.size(); ++i) column[i] *= job.units.resistanceFactor(i, j);
    addArray(matrix.rows, message(kMotions[j % 6], j / 6), column);
  }
  job.warn(found.warnings);
}

Periods runPermeability(Inputs& inputs, const Settings& settings, Job& job, const Table& table) {
  const Options given = prepare(settings, inputs, job);
  const std::optional<PeriodicCell>& cell = given.fluid.cell;
  if (!cell) throw InputError("A permeability is that of a periodic cell. Switch on Periodic.");
  inputs.checkUse(BodySettings(settings), job);
  const Adapted<Permeability> adapted =
      permeabilityToAccuracy(inputs.bodies, goalOf(given.solve), *cell, given.solve, job.progress);
  const Permeability& found = adapted.result;

  checkDegree(given.solve, *found.origin, job);
  const Arrays row = table.rows;
  addArray(row, "Permeability", found.tensor.reshaped());
  addNumber(row, "Porosity", found.porosity);
  if (!found.error.empty()) {
    addNumber(row, "ErrorEstimate", found.error.ofBody.maxCoeff());
    addNumber(row, "GeometryError", found.error.ofGeometry.maxCoeff());
  }
  addArray(row, "CellOrigin", cell->origin);
  addArray(row, "CellLengths", cell->lengths);
  markExtrapolation(adapted.refinement, table);
  describeSolve(*found.origin, inputs, found.report, job, table.fields);
  addNumber(table.fields, "Asymmetry", found.asymmetry);
  job.warn(found.warnings);
  return *cell;
}

}  // namespace stokeslet
