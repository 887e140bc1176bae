#include "frontend/solved_surface.h"

#include <algorithm>
#include <utility>

#include "base/memory.h"
#include "frontend/ports.h"
#include "frontend/stored_flow.h"
#include "frontend/stored_geometry.h"

namespace stokeslet {

namespace {

ArrayTransfer transferOf(const Provenance& provenance, const Inputs& inputs) {
  std::vector<int> firstPoint{0};
  for (const Body& body : inputs.bodies)
    firstPoint.push_back(firstPoint.back() + body.mesh.pointCount());
  ArrayTransfer transfer;
  for (const auto& [input, nearest, blends] : provenance.points) {
    for (const int point : nearest) transfer.points.push_back(firstPoint[input] + point);
    int target = count(transfer.points) - count(blends);
    for (const RepairedMesh::Blend& blend : blends)
      transfer.addTerms(target++, blend, 1, firstPoint[input]);
  }
  for (int input = 0; input < count(inputs.bodies); ++input) {
    for (const int t : provenance.triangles[input])
      transfer.cells.push_back(inputs.cellsOfTriangles[input][t]);
  }
  transfer.fields = inputs.fieldNames;
  transfer.leftOut.emplace_back(kSettingsMark);
  const auto isChannel = [](const Body& body) { return body.isChannel(); };
  if (std::any_of(inputs.bodies.begin(), inputs.bodies.end(), isChannel))
    transfer.leftOut.emplace_back(kPortIds);
  return transfer;
}

}  // namespace

SolvedSurface::SolvedSurface(Solution solution, const Inputs& inputs, Method method)
    : solution_(std::move(solution)) {
  if (method == Method::Automatic && !hasInputPoints(*solution_.origin)) {
    transfer_ = transferOf(std::exchange(sampled_.emplace(solution_, inputs.bodies).provenance, {}),
                           inputs);
    solution_.velocity = solution_.traction = Vectors();
  } else {
    transfer_ = transferOf(Provenance(*solution_.origin), inputs);
    solution_.origin.reset();
  }
  solution_.forceDensity = Vectors();
}

TriangleMesh SolvedSurface::write(const Arrays& points, const Arrays& cells,
                                  const Arrays& fields) && {
  std::shared_ptr<const Surface> surface = solution_.flow.discretization->sharedSurface();
  const TriangleMesh& mesh = sampled_ ? sampled_->mesh : surface->mesh();
  const DataArrays output{points, cells, fields, mesh.pointCount(), mesh.triangleCount()};
  sampled_ ? writeSamples(output) : writeDiscretization(output);
  solution_ = {};
  const std::size_t bytes = sizeof(Vec3) * output.pointCount;
  releaseFreedArrays(bytes);
  TriangleMesh written = mesh;
  surface.reset();
  sampled_.reset();
  releaseFreedArrays(bytes);
  return written;
}

void SolvedSurface::writeSamples(const DataArrays& output) {
  using Row = SampledSolution::Row;
  const SampledSolution& sampled = *sampled_;
  const Flow& flow = solution_.flow;
  const auto rows = [&](Row first, Index size) { return sampled.values.middleRows(first, size); };
  storeFlowBeside(flow, sampled.mesh, rows(Row::kForceDensity, 3), output);
  addArray(output.points, "Velocity", rows(Row::kVelocity, 3));
  addArray(output.points, "Traction", rows(Row::kTraction, 3));
  addArray(output.points, "ShearStress", rows(Row::kShearStress, 3));
  addArray(output.points, "NormalStress", rows(Row::kNormalStress, 1));
  if (flow.fluid.cell) addArray(output.points, kPressureNormal, rows(Row::kNormal, 3));
  const Surface& repaired = *solution_.origin->flat().surface;
  const auto labels = [&](const auto& labelOf) {
    std::vector<int> all = sampled.repairedTriangle;
    for (int& label : all) label = labelOf(label);
    return all;
  };
  addIntegers(output.cells, "BodyId", labels([&](int t) { return repaired.bodyOfTriangle()[t]; }));
  addIntegers(output.cells, "ShellId",
              labels([&](int t) { return repaired.shellOfTriangle()[t]; }));
  if (!repaired.channels().ports().empty()) {
    addArray(output.points, "Pressure", -rows(Row::kNormalStress, 1));
    addIntegers(output.cells, kPortIds,
                labels([&](int t) { return repaired.channels().portOf(t); }));
  }
  if (solution_.error.empty()) return;
  Eigen::RowVectorXd residuals = Eigen::RowVectorXd::Zero(output.cellCount);
  for (Index t = 0; t < residuals.size(); ++t) {
    for (const int i : sampled.mesh.triangles.col(t))
      residuals[t] = std::max(residuals[t], solution_.error.residual[sampled.cellOfPoint[i]]);
  }
  addArray(output.cells, "Residual", residuals);
}

void SolvedSurface::writeDiscretization(const DataArrays& output) {
  const Surface& surface = solution_.flow.surface();
  const std::size_t bytes = sizeof(double) * solution_.traction.size();
  releaseFreedArrays(bytes);
  storeFlow(solution_.flow, output);
  solution_.flow.density = Vectors();
  const Arrays& points = output.points;
  const auto handOver = [&](const char* name, Vectors& field) {
    releaseFreedArrays(bytes);
    addArray(points, name, std::exchange(field, Vectors()));
    releaseFreedArrays(bytes);
  };
  handOver("Velocity", solution_.velocity);
  Vectors shearStress = solution_.shearStress();
  const Eigen::RowVectorXd normalStress = solution_.normalStress();
  handOver("Traction", solution_.traction);
  handOver("ShearStress", shearStress);
  addArray(points, "NormalStress", normalStress);
  if (!surface.channels().ports().empty()) addArray(points, "Pressure", -normalStress);
  if (solution_.flow.fluid.cell) addArray(points, kPressureNormal, pressureNormalsOf(solution_));
  if (solution_.error.empty()) return;
  Eigen::RowVectorXd residuals(output.cellCount);
  for (int t = 0; t < residuals.size(); ++t)
    residuals[t] = solution_.error.residual[surface.cellOfTriangle(t)];
  addArray(output.cells, "Residual", residuals);
}

}  // namespace stokeslet
