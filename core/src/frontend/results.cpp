#include "frontend/results.h"

#include <numeric>
#include <utility>

#include "base/parallel.h"
#include "frontend/stored_units.h"
#include "physics/ports/channel_results.h"

namespace stokeslet {

namespace {

Index rowCountOf(const Table& table) {
  return table.rows->numbers(table.rows->names().at(0)).cols();
}

}  // namespace

void writeLoads(const Solution& solution, const Arrays& rows) {
  addArray(rows, "Force", tabulate(solution.loads, &BodyLoads::force));
  addArray(rows, "Torque", tabulate(solution.loads, &BodyLoads::torque));
  addArray(rows, "Velocity", tabulate(solution.motions, &RigidMotion::velocity));
  addArray(rows, "AngularVelocity", tabulate(solution.motions, &RigidMotion::angularVelocity));
  addArray(rows, "Center", tabulate(solution.motions, &RigidMotion::center));
  addArray(rows, "Power", tabulate(solution.loads, &BodyLoads::power));
  addArray(rows, "Stresslet", tabulate(solution.loads, &BodyLoads::stresslet));
}

void writeCellMeans(const Vectors& velocities, const Vectors& gradients, const Units& units,
                    const Arrays& data) {
  addArray(data, "MeanVelocity", velocities);
  addArray(data, "MeanPressureGradient", units.factor("MeanPressureGradient") * gradients);
}

void writeErrorParts(const ErrorEstimate& error, const std::vector<double>& creaseAngles,
                     const Arrays& rows) {
  std::vector<std::string> geometries;
  geometries.reserve(creaseAngles.size());
  for (const double angle : creaseAngles) geometries.emplace_back(angle > 0 ? "Smooth" : "Facets");
  addStrings(rows, "Geometry", geometries);
  if (error.empty()) return;
  addArray(rows, "GeometryError", error.ofGeometry.transpose());
  Index row = 0;
  for (const char* name : {"ForceError", "TorqueError", "VelocityError", "AngularVelocityError"})
    addArray(rows, name, error.absoluteErrors.row(row++));
}

void startBodyTable(const CombinedSurface& combined, const Inputs& inputs,
                    const SolverReport& report, const ErrorEstimate& error, Job& job,
                    const Table& table) {
  std::vector<int> ids(combined.inputOfBody.size());
  std::iota(ids.begin(), ids.end(), 0);
  addIntegers(table.rows, "BodyId", ids);
  const std::vector<std::string> names = inputs.bodyNames(combined);
  if (!names.empty()) addStrings(table.rows, "Name", names);
  if (!error.empty()) addArray(table.rows, "ErrorEstimate", error.ofBody.transpose());
  describeSolve(combined, inputs, report, job, table.fields);
}

void describeSolve(const CombinedSurface& combined, const Inputs& inputs,
                   const SolverReport& report, Job& job, const Arrays& data) {
  const Repairs& repairs = combined.repairs;
  job.notes.insert(job.notes.end(), inputs.notes.begin(), inputs.notes.end());
  if (!inputs.notes.empty()) addStrings(data, "Notes", inputs.notes);
  noteRepairs(repairs, job);
  addNumber(data, "Points", combined.surface->mesh().pointCount());
  addNumber(data, "Triangles", combined.surface->mesh().triangleCount());
  addNumber(data, "CurvedCells",
            combined.surface->curved() != nullptr ? combined.surface->cellCount() : 0);
  addStrings(data, "Repairs", {repairs.summary()});
  addStrings(data, "Solver", {report.name});
  addStrings(data, "Reason", {report.reason});
  addNumber(data, "Iterations", report.iterations);
  addNumber(data, "SolverResidual", report.residual);
  addNumber(data, "ConditionNumber", report.conditionNumber);
  addNumber(data, "Ranks", job.ranks.size());
  addNumber(data, "Threads", threadCount());
  addNumber(data, "Bytes", report.bytes);
  addNumber(data, "Seconds",
            std::chrono::duration<double>(std::chrono::steady_clock::now() - job.start).count());
}

void writePowerErrors(const Solution& solution, const ErrorEstimate& error, const Arrays& rows) {
  if (error.empty()) return;
  Eigen::RowVectorXd errors(count(solution.loads));
  for (int b = 0; b < errors.size(); ++b) {
    const BodyLoads& loads = solution.loads[b];
    const RigidMotion& motion = solution.motions[b];
    const Eigen::Vector4d factors(motion.velocity.norm(), motion.angularVelocity.norm(),
                                  loads.force.norm(), loads.torque.norm());
    // The rest of the power is spent by slip, a change of shape or a channel's ports.
    const double rest =
        loads.power + loads.force.dot(motion.velocity) + loads.torque.dot(motion.angularVelocity);
    errors[b] = factors.dot(error.absoluteErrors.col(b)) + error.ofBody[b] * std::abs(rest);
  }
  addArray(rows, "PowerError", errors);
}

void writeViscosity(double viscosity, const Table& table) {
  addArray(table.rows, "Viscosity", Eigen::RowVectorXd::Constant(rowCountOf(table), viscosity));
  addNumber(table.fields, "Viscosity", viscosity);
}

void markExtrapolation(const Refinement& refinement, const Table& table) {
  if (refinement.solves == 0) return;
  addIntegers(table.rows, "Extrapolated",
              std::vector<int>(rowCountOf(table), refinement.extrapolated() ? 1 : 0));
  addNumber(table.fields, "Solves", refinement.solves);
}

void writeBodyTable(const Solution& solution, const Inputs& inputs, Job& job, const Table& table,
                    const Refinement& refinement) {
  startBodyTable(*solution.origin, inputs, solution.report, solution.error, job, table);
  const Arrays rows = table.rows;
  writeLoads(solution, rows);
  const Surface& surface = solution.flow.surface();
  Eigen::RowVectorXd areas = areasAsGiven(surface);
  Eigen::RowVectorXd volumes = volumesAsGiven(surface);
  for (Index b = 0; b < solution.extrapolatedSizes.cols(); ++b) {
    areas[b] += solution.extrapolatedSizes(0, b) - surface.bodies()[b].area;
    volumes[b] += solution.extrapolatedSizes(1, b) - surface.bodies()[b].volume;
  }
  addArray(rows, "Area", areas);
  addArray(rows, "Volume", volumes);
  writeErrorParts(solution.error, solution.origin->creaseAngles, rows);
  markExtrapolation(refinement, table);
  writePowerErrors(solution, solution.error, rows);
  writeViscosity(solution.flow.fluid.viscosity, table);
  convertColumns(job.units, rows);
  if (solution.flow.fluid.cell) {
    writeCellMeans(solution.meanVelocity, solution.meanPressureGradient, job.units, table.fields);
  }
  job.warn(solution.warnings);
}

}  // namespace stokeslet
