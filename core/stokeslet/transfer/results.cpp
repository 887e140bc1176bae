#include "stokeslet/transfer/results.h"

#include <numeric>
#include <utility>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/parallel.h"
#include "stokeslet/results/channel_results.h"
#include "stokeslet/transfer/stored_flow.h"
#include "stokeslet/transfer/stored_geometry.h"
#include "stokeslet/transfer/stored_units.h"

namespace stokeslet {
namespace {

// A pressure pushes on both sides of a sheet alike.
Vectors pressureNormalsOf(const Solution& solution) {
  const Surface& surface = solution.flow.surface();
  Vectors normals = Vectors::Zero(3, surface.mesh().pointCount());
  for (const Surface::Shell& shell : surface.shells()) {
    for (const int t : shell.triangles) {
      for (const int i : surface.mesh().triangles.col(t))
        normals.col(i) = solution.tractionNormals().col(i);
    }
  }
  return normals;
}

}  // namespace

void writeSurfaceArrays(Solution solution, const DataArrays& output) {
  const std::size_t bytes = sizeof(double) * solution.traction.size();
  releaseFreedArrays(bytes);
  storeFlow(solution.flow, output);
  solution.flow.density = Vectors();
  const Arrays& points = output.points;
  const auto handOver = [&](const char* name, Vectors& field) {
    releaseFreedArrays(bytes);
    addArray(points, name, std::exchange(field, Vectors()));
    releaseFreedArrays(bytes);
  };
  handOver("Velocity", solution.velocity);
  Vectors shearStress = solution.shearStress();
  const Eigen::RowVectorXd normalStress = solution.normalStress();
  handOver("Traction", solution.traction);
  handOver("ShearStress", shearStress);
  addArray(points, "NormalStress", normalStress);
  if (!solution.flow.surface().ports().empty()) addArray(points, "Pressure", -normalStress);
  if (solution.flow.fluid.cell) addArray(points, kPressureNormal, pressureNormalsOf(solution));
  if (!solution.error.empty()) {
    Eigen::RowVectorXd residuals(solution.flow.surface().mesh().triangleCount());
    for (int t = 0; t < residuals.size(); ++t)
      residuals[t] = solution.error.residual[solution.flow.surface().cellOfTriangle(t)];
    addArray(output.cells, "Residual", residuals);
  }
}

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
    addArray(rows, name, error.bars.row(row++));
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
  const Repairs repairs = inputs.repairsBeforeRefining.value_or(combined.repairs);
  noteRepairs(repairs, job);
  addNumber(data, "Points", combined.surface->mesh().pointCount());
  addNumber(data, "Triangles", combined.surface->mesh().triangleCount());
  addNumber(data, "CurvedCells",
            combined.surface->curved() != nullptr ? combined.surface->cellCount() : 0);
  addStrings(data, "Repairs", {repairs.summary()});
  addStrings(data, "Solver", {report.name});
  addNumber(data, "Iterations", report.iterations + report.iterationsAhead);
  addNumber(data, "SolverResidual", report.residual);
  addNumber(data, "ConditionNumber", report.conditionNumber);
  addNumber(data, "Ranks", job.ranks.size());
  addNumber(data, "Threads", threadCount());
  addNumber(data, "Bytes", report.bytes);
  addNumber(data, "Seconds",
            std::chrono::duration<double>(std::chrono::steady_clock::now() - job.start).count());
}

void markExtrapolation(const Refinement& refinement, const Table& table) {
  addIntegers(table.rows, "Extrapolated",
              std::vector<int>(table.rows->numbers(table.rows->names().at(0)).cols(),
                               refinement.extrapolated() ? 1 : 0));
  addNumber(table.fields, "Solves", refinement.solves);
}

void writeBodyTable(const Solution& solution, const Inputs& inputs, Job& job, const Table& table) {
  startBodyTable(*solution.origin, inputs, solution.report, solution.error, job, table);
  const Arrays rows = table.rows;
  writeLoads(solution, rows);
  addArray(rows, "Area", areasAsGiven(solution.flow.surface()));
  addArray(rows, "Volume", volumesAsGiven(solution.flow.surface()));
  writeErrorParts(solution.error, solution.origin->creaseAngles, rows);
  convertColumns(job.units, rows);
  if (solution.flow.fluid.cell) {
    writeCellMeans(solution.meanVelocity, solution.meanPressureGradient, job.units, table.fields);
  }
  job.warn(solution.warnings);
}

}  // namespace stokeslet
