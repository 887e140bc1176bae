#include "stokeslet/transfer/runs.h"

#include <array>

#include "stokeslet/transfer/ports.h"
#include "stokeslet/transfer/results.h"
#include "stokeslet/transfer/stored_units.h"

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

}  // namespace

Fluid fluidOf(const SolverSettings& settings, const Inputs& inputs, const Job& job) {
  Fluid fluid = settings.fluid;
  fluid.background.pressureGradient /= job.units.factor("PressureGradient");
  if (!fluid.cell) return fluid;
  fluid.cell->meanPressureGradient /= job.units.factor("MeanPressureGradient");
  fluid.cell->fitTo(inputs.bounds());
  return fluid;
}

Adapted<Solution> runSolve(Solver& solver, Inputs& inputs, const SolverSettings& settings, Job& job,
                           const Table& bodies, const Table& ports) {
  const Fluid fluid = fluidOf(settings, inputs, job);
  Adapted<Solution> adapted;
  if (settings.hasGoal()) {
    adapted = solveToAccuracy(inputs.bodies, settings.goal, fluid, settings.options, job.progress);
  } else {
    adapted.result = solver.solve(inputs.bodies, fluid, settings.options, job.progress);
  }
  if (job.ranks.rank() > 0) return adapted;
  if (settings.hasGoal()) inputs.repairsBeforeRefining = adapted.refinement.start->repairs;
  writePortTable(adapted.result, ports);
  writeBodyTable(adapted.result, inputs, job, bodies);
  if (settings.hasGoal()) markExtrapolation(adapted.refinement, bodies);
  return adapted;
}

void runResistance(Solver& solver, Inputs& inputs, const SolverSettings& settings,
                   const Thermal& thermal, Job& job, const Table& bodies, const Table& matrix) {
  requireNonNegative(thermal.temperature, "Temperature");
  requirePositive(thermal.boltzmannConstant, "BoltzmannConstant");
  Adapted<Resistance> adapted;
  if (settings.hasGoal()) {
    adapted = resistanceToAccuracy(inputs.bodies, settings.goal, fluidOf(settings, inputs, job),
                                   settings.options, job.progress);
    inputs.repairsBeforeRefining = adapted.refinement.start->repairs;
  } else {
    adapted.result =
        computeResistance(solver.setUp(), inputs.bodies, fluidOf(settings, inputs, job),
                          settings.options, job.progress);
  }
  const Resistance& found = adapted.result;

  startBodyTable(*found.origin, inputs, found.report, found.error, job, bodies);
  if (settings.hasGoal()) markExtrapolation(adapted.refinement, bodies);
  writeBodyResistances(found.bodies,
                       thermal.boltzmannConstant * thermal.temperature / job.units.factor("Energy"),
                       bodies.rows);
  // The bars of the motions are for loads of 1 N and 1 N·m.
  ErrorEstimate& error = adapted.result.error;
  error.bars.row(2) /= job.units.factor("Force");
  error.bars.row(3) /= job.units.factor("Torque");
  writeErrorParts(error, found.origin->creaseAngles, bodies.rows);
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
  Adapted<Permeability> adapted;
  if (settings.hasGoal()) {
    adapted =
        permeabilityToAccuracy(inputs.bodies, settings.goal, *cell, settings.options, job.progress);
    inputs.repairsBeforeRefining = adapted.refinement.start->repairs;
  } else {
    adapted.result = computePermeability(inputs.bodies, *cell, settings.options, job.progress);
  }
  const Permeability& found = adapted.result;

  const Arrays row = table.rows;
  addArray(row, "Permeability", found.tensor.reshaped());
  addNumber(row, "Porosity", found.porosity);
  if (!found.error.empty()) {
    addNumber(row, "ErrorEstimate", found.error.ofBody.maxCoeff());
    addNumber(row, "GeometryError", found.error.ofGeometry.maxCoeff());
  }
  addArray(row, "CellOrigin", cell->origin);
  addArray(row, "CellLengths", cell->lengths);
  if (settings.hasGoal()) markExtrapolation(adapted.refinement, table);
  describeSolve(*found.origin, inputs, found.report, job, table.fields);
  addNumber(table.fields, "Asymmetry", found.asymmetry);
  job.warn(found.warnings);
  return *cell;
}

}  // namespace stokeslet
