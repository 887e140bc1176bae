#include "translate/solution.h"

#include <vtkCellData.h>
#include <vtkDataSetAttributesFieldList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>

#include "stokeslet/base/parallel.h"
#include "translate/blend.h"
#include "translate/cell.h"
#include "translate/stored_cells.h"
#include "translate/stored_flow.h"
#include "translate/units.h"

namespace stokeslet {
namespace {

// Keeps the arrays that all inputs have. `sourcesOf(i)` lists the tuples to take from input i.
template <class SourcesOf>
void passArrays(const BodyInputs& inputs, int attribute, vtkIdType size, vtkDataSet& output,
                const SourcesOf& sourcesOf) {
  vtkDataSetAttributesFieldList fields;
  for (const Triangulated& source : inputs.sources)
    fields.IntersectFieldList(source.data->GetAttributes(attribute));
  vtkDataSetAttributes* to = output.GetAttributes(attribute);
  to->CopyGlobalIdsOn();
  to->CopyAllocate(fields, size);
  vtkIdType next = 0;
  for (int i = 0; i < count(inputs.sources); ++i) {
    vtkDataSetAttributes* from = inputs.sources[i].data->GetAttributes(attribute);
    for (const vtkIdType source : sourcesOf(i)) fields.CopyData(i, from, source, to, next++);
  }
  to->RemoveArray(vtkDataSetAttributes::GhostArrayName());
  to->RemoveArray(kSettingsMark);
}

// As the cells' own polynomials have them.
void carryReals(const CombinedSurface& combined, int input, vtkPointData& from, vtkPointData& to) {
  for (int a = 0; a < to.GetNumberOfArrays(); ++a) {
    vtkDataArray* target = to.GetArray(a);
    if (target == nullptr || target->GetName() == nullptr || !holdsReals(*target)) continue;
    vtkDataArray* source = from.GetArray(target->GetName());
    const Eigen::MatrixXd given = source != nullptr ? toMatrix(*source) : Eigen::MatrixXd();
    for (int first = 0; first < given.rows(); first += 3) {
      const int rows = std::min(3, static_cast<int>(given.rows()) - first);
      Vectors values = Vectors::Zero(3, given.cols());
      values.topRows(rows) = given.middleRows(first, rows);
      values = combined.carryOver(input, values);
      for (Index i = 0; i < values.cols(); ++i) {
        for (int k = 0; k < rows; ++k)
          target->SetComponent(combined.firstPoint[input] + i, first + k, values(k, i));
      }
    }
  }
}

void passInputArrays(const CombinedSurface& combined, const BodyInputs& inputs,
                     vtkPolyData& output) {
  passArrays(inputs, vtkDataObject::POINT, combined.surface->mesh().pointCount(), output,
             [&](int i) { return combined.parts[i].sourcePoint; });
  for (int i = 0; i < count(combined.parts); ++i) {
    if (combined.curved && !inputs.sources[i].cells.empty()) {
      carryReals(combined, i, *inputs.sources[i].data->GetPointData(), *output.GetPointData());
      continue;
    }
    const RepairedMesh& part = combined.parts[i];
    for (int point = part.mesh.pointCount() - count(part.newPoints); point < part.mesh.pointCount();
         ++point) {
      Shares shares;
      addShares(part, point, 1, shares);
      blendReals(*inputs.sources[i].data->GetPointData(), shares, *output.GetPointData(),
                 combined.firstPoint[i] + point);
    }
  }
  passArrays(inputs, vtkDataObject::CELL, combined.surface->mesh().triangleCount(), output,
             [&](int i) {
               std::vector<vtkIdType> cells;
               for (const int t : combined.parts[i].sourceTriangle)
                 cells.push_back(inputs.sources[i].cellOfTriangle[t]);
               return cells;
             });
  passUsersFields(*inputs.sources.front().data->GetFieldData(), *output.GetFieldData());
}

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

// It frees each part of the solution as soon as that is written.
void writeTriangles(Solution solution, const BodyInputs& inputs, vtkPolyData& output) {
  passInputArrays(*std::exchange(solution.origin, nullptr), inputs, output);
  solution.forceDensity = Vectors();
  writeMesh(solution.flow.surface().mesh(), output);
  storeFlow(solution.flow, output);
  solution.flow.density = Vectors();
  vtkPointData* points = output.GetPointData();
  addArray(points, "Velocity", std::exchange(solution.velocity, Vectors()));
  addArray(points, "Traction", solution.traction);
  addArray(points, "ShearStress", solution.shearStress());
  addArray(points, "NormalStress", solution.normalStress().transpose());
  if (!solution.flow.surface().ports().empty())
    addArray(points, "Pressure", -solution.normalStress().transpose());
  if (solution.flow.fluid.cell) addArray(points, kPressureNormal, pressureNormalsOf(solution));
  if (!solution.error.empty()) {
    Eigen::RowVectorXd residuals(output.GetNumberOfCells());
    for (int t = 0; t < residuals.size(); ++t)
      residuals[t] = solution.error.residual[solution.flow.surface().cellOfTriangle(t)];
    addArray(output.GetCellData(), "Residual", residuals);
  }
  points->SetActiveVectors("Traction");
  points->SetActiveScalars("Traction");
}

}  // namespace

void writeSurface(Solution solution, const BodyInputs& inputs, vtkDataObject& output) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
  if (grid == nullptr)
    return writeTriangles(std::move(solution), inputs, *vtkPolyData::SafeDownCast(&output));
  const std::shared_ptr<const Surface> surface = solution.flow.discretization->sharedSurface();
  const vtkNew<vtkPolyData> triangles;
  writeTriangles(std::move(solution), inputs, *triangles);
  writeLagrangeCells(*surface->curved(), *triangles, *grid);
}

void writeLoads(const Solution& solution, vtkFieldData* rows) {
  addArray(rows, "Force", tabulate(solution.loads, &BodyLoads::force));
  addArray(rows, "Torque", tabulate(solution.loads, &BodyLoads::torque));
  addArray(rows, "Velocity", tabulate(solution.motions, &RigidMotion::velocity));
  addArray(rows, "AngularVelocity", tabulate(solution.motions, &RigidMotion::angularVelocity));
  addArray(rows, "Center", tabulate(solution.motions, &RigidMotion::center));
  addArray(rows, "Power", tabulate(solution.loads, &BodyLoads::power));
  addArray(rows, "Stresslet", tabulate(solution.loads, &BodyLoads::stresslet));
}

void writeCellMeans(const Vectors& velocities, const Vectors& gradients, const Units& units,
                    vtkFieldData* data) {
  addArray(data, "MeanVelocity", velocities);
  addArray(data, "MeanPressureGradient", units.factor("MeanPressureGradient") * gradients);
}

void writeErrorParts(const ErrorEstimate& error, const std::vector<double>& creaseAngles,
                     vtkFieldData* rows) {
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

void startBodyTable(const CombinedSurface& combined, const BodyInputs& inputs,
                    const SolverReport& report, const ErrorEstimate& error, Request& request,
                    vtkTable& table) {
  std::vector<int> ids(combined.inputOfBody.size());
  std::iota(ids.begin(), ids.end(), 0);
  addIntegers(table.GetRowData(), "BodyId", ids);
  const std::vector<std::string> names = inputs.bodyNames(combined);
  if (!names.empty()) addStrings(table.GetRowData(), "Name", names);
  if (!error.empty()) addArray(table.GetRowData(), "ErrorEstimate", error.ofBody.transpose());
  describeSolve(combined, inputs, report, request, table.GetFieldData());
}

void describeSolve(const CombinedSurface& combined, const BodyInputs& inputs,
                   const SolverReport& report, Request& request, vtkFieldData* data) {
  const Repairs repairs = inputs.repairsBeforeRefining.value_or(combined.repairs);
  noteRepairs(repairs, request);
  addNumber(data, "Points", combined.surface->mesh().pointCount());
  addNumber(data, "Triangles", combined.surface->mesh().triangleCount());
  addNumber(data, "CurvedCells",
            combined.surface->curved() != nullptr ? combined.surface->cellCount() : 0);
  addStrings(data, "Repairs", {repairs.summary()});
  addStrings(data, "Solver", {report.name});
  addNumber(data, "Iterations", report.iterations + report.iterationsAhead);
  addNumber(data, "SolverResidual", report.residual);
  addNumber(data, "ConditionNumber", report.conditionNumber);
  addNumber(data, "Ranks", request.ranks.size());
  addNumber(data, "Threads", threadCount());
  addNumber(data, "Bytes", report.bytes);
  addNumber(
      data, "Seconds",
      std::chrono::duration<double>(std::chrono::steady_clock::now() - request.start).count());
}

void markExtrapolation(const Refinement& refinement, vtkTable& table) {
  addIntegers(table.GetRowData(), "Extrapolated",
              std::vector<int>(table.GetNumberOfRows(), refinement.extrapolated() ? 1 : 0));
  addNumber(table.GetFieldData(), "Solves", refinement.solves);
}

void writeSolution(Solution solution, const BodyInputs& inputs, Request& request) {
  startBodyTable(*solution.origin, inputs, solution.report, solution.error, request,
                 request.output<vtkTable>(1));
  vtkFieldData* rows = request.output<vtkTable>(1).GetRowData();
  writeLoads(solution, rows);
  addArray(rows, "Area", tabulate(solution.flow.surface().bodies(), &Surface::BodyShape::area));
  addArray(rows, "Volume", tabulate(solution.flow.surface().bodies(), &Surface::BodyShape::volume));
  writeErrorParts(solution.error, solution.origin->creaseAngles, rows);
  convertColumns(request.units, rows);
  if (solution.flow.fluid.cell) {
    writeCellMeans(solution.meanVelocity, solution.meanPressureGradient, request.units,
                   request.output<vtkTable>(1).GetFieldData());
  }
  request.warn(solution.warnings);
  writeSurface(std::move(solution), inputs, *request.outputs[0]);
}

}  // namespace stokeslet
