#include "frontend/runs.h"

#include <array>

#include "dynamics/run_file.h"
#include "frontend/history.h"
#include "frontend/ports.h"
#include "frontend/results.h"
#include "frontend/stored_units.h"
#include "physics/automatic_motion.h"

namespace stokeslet {
namespace {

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
  if (options.degree == 0 || solved.surface->curved() != nullptr) return;
  job.warnings.emplace_back(
      "Degree has no effect on flat triangles. Remove it, or set Method to Curved.");
}

}  // namespace

Fluid fluidOf(const SolverSettings& settings, const Inputs& inputs, const Job& job) {
  Fluid fluid = settings.fluid;
  fluid.viscosity = settings.viscosity.value_or(job.units.defaultViscosity());
  fluid.background.pressureGradient /= job.units.factor("PressureGradient");
  if (!fluid.cell) return fluid;
  fluid.cell->meanPressureGradient /= job.units.factor("MeanPressureGradient");
  fluid.cell->fitTo(inputs.bounds());
  return fluid;
}

Solution runSolve(Solver& solver, Inputs& inputs, const SolverSettings& settings, Job& job,
                  const Table& bodies, const Table& ports) {
  const Fluid fluid = fluidOf(settings, inputs, job);
  inputs.notes = chooseMotions(inputs.bodies, fluid);
  for (int i = 0; i < count(inputs.bodies); ++i) {
    if (inputs.bodies[i].deforms)
      inputs.notes.push_back(message("The change of input ", i, " in time adds to its motion."));
  }
  inputs.checkUse(settings.ofBodies, job);
  auto [solution, refinement] =
      solver.solveAndReport(inputs.bodies, fluid, settings.options, job.progress);
  if (job.ranks.rank() == 0) {
    checkDegree(settings.options, *solution.origin, job);
    writePortTable(solution, ports);
    if (!solution.flow.surface().channels().ports().empty()) writeViscosity(fluid.viscosity, ports);
    writeBodyTable(solution, inputs, job, bodies, refinement);
  }
  return std::move(solution);
}

Trajectory runTrajectory(Inputs& inputs, const std::vector<ShapeSeries>& series,
                         SolverSettings settings, const TrajectoryOptions& timing, Job& job,
                         const Table& history) {
  timing.validate();
  // In a run file of format 1, the default viscosity is 1 in every unit system.
  if (!settings.viscosity && formatOfRunFile(timing.runFile, job.ranks) == 1)
    settings.viscosity = 1;
  const Fluid fluid = fluidOf(settings, inputs, job);
  inputs.notes = completeRunSettings(inputs.bodies, settings.options, timing, fluid, series);
  inputs.checkUse(settings.ofBodies, job);
  Trajectory trajectory =
      computeTrajectory(inputs.bodies, timing, fluid, settings.options, series, job.progress);
  if (job.ranks.rank() > 0) return trajectory;
  checkDegree(settings.options, *trajectory.kinematics->start(), job);
  writeHistory(trajectory, inputs, fluid.viscosity, job, history);
  job.warn(trajectory.warnings);
  return trajectory;
}

void runResistance(Solver& solver, Inputs& inputs, const SolverSettings& settings,
                   const Thermal& thermal, Job& job, const Table& bodies, const Table& matrix) {
  requireNonNegative(thermal.temperature, "Temperature");
  requirePositive(thermal.boltzmannConstant, "BoltzmannConstant");
  inputs.checkUse(settings.ofBodies, job);
  const Fluid fluid = fluidOf(settings, inputs, job);
  Adapted<Resistance> adapted =
      solver.resistance(inputs.bodies, fluid, settings.options, job.progress);
  const Resistance& found = adapted.result;
  checkDegree(settings.options, *found.origin, job);

  startBodyTable(*found.origin, inputs, found.report, found.error, job, bodies);
  markExtrapolation(adapted.refinement, bodies);
  writeBodyResistances(found.bodies,
                       thermal.boltzmannConstant * thermal.temperature / job.units.factor("Energy"),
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

Periods runPermeability(Inputs& inputs, const SolverSettings& settings, Job& job,
                        const Table& table) {
  const std::optional<PeriodicCell> cell = fluidOf(settings, inputs, job).cell;
  if (!cell) throw InputError("A permeability is that of a periodic cell. Switch on Periodic.");
  inputs.checkUse(settings.ofBodies, job);
  const Adapted<Permeability> adapted = permeabilityToAccuracy(
      inputs.bodies, goalOf(settings.options), *cell, settings.options, job.progress);
  const Permeability& found = adapted.result;

  checkDegree(settings.options, *found.origin, job);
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
