#include "translate/solution.h"

#include <vtkCellData.h>
#include <vtkDataSetAttributesFieldList.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <utility>

#include "stokeslet/base/memory.h"
#include "translate/blend.h"
#include "translate/lagrange.h"

namespace stokeslet {
namespace {

// Keeps the arrays that all inputs have. `sourcesOf(i, ids)` lists the tuples to take from
// input i.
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
    const vtkNew<vtkIdList> sources;
    sourcesOf(i, *sources);
    fields.TransformData(i, from, to, [&](vtkAbstractArray* given, vtkAbstractArray* passed) {
      passed->InsertTuplesStartingAt(next, sources, given);
    });
    next += sources->GetNumberOfIds();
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
             [&](int i, vtkIdList& ids) {
               const std::vector<int>& points = combined.parts[i].sourcePoint;
               std::copy(points.begin(), points.end(), ids.WritePointer(0, count(points)));
             });
  for (int i = 0; i < count(combined.parts); ++i) {
    if (combined.curved && !inputs.sources[i].cells.empty()) {
      carryReals(combined, i, *inputs.sources[i].data->GetPointData(), *output.GetPointData());
      continue;
    }
    const RealBlender reals(*inputs.sources[i].data->GetPointData(), *output.GetPointData());
    if (!reals.hasArrays()) continue;
    const RepairedMesh& part = combined.parts[i];
    for (int point = part.mesh.pointCount() - count(part.newPoints); point < part.mesh.pointCount();
         ++point) {
      Shares shares;
      addShares(part, point, 1, shares);
      reals.blend(shares, combined.firstPoint[i] + point);
    }
  }
  passArrays(inputs, vtkDataObject::CELL, combined.surface->mesh().triangleCount(), output,
             [&](int i, vtkIdList& ids) {
               const std::vector<int>& triangles = combined.parts[i].sourceTriangle;
               std::transform(triangles.begin(), triangles.end(),
                              ids.WritePointer(0, count(triangles)),
                              [&](int t) { return inputs.sources[i].cellOfTriangle[t]; });
             });
  passUsersFields(*inputs.sources.front().data->GetFieldData(), *output.GetFieldData());
}

// Each part of the solution is freed once it is written, since for many bodies this is the peak of
// the first rank's memory.
void writeTriangles(Solution solution, const BodyInputs& inputs, vtkPolyData& output) {
  solution.forceDensity = Vectors();
  passInputArrays(*std::exchange(solution.origin, nullptr), inputs, output);
  std::shared_ptr<const Surface> surface = solution.flow.discretization->sharedSurface();
  DataArrays arrays = arraysOf(output);
  arrays.pointCount = surface->mesh().pointCount();
  arrays.cellCount = surface->mesh().triangleCount();
  writeSurfaceArrays(std::move(solution), arrays);
  const std::size_t bytes = sizeof(Vec3) * arrays.pointCount;
  releaseFreedArrays(bytes);
  const TriangleMesh mesh = std::exchange(surface, nullptr)->mesh();
  releaseFreedArrays(bytes);
  writeMesh(mesh, output);
  output.GetPointData()->SetActiveVectors("Traction");
  output.GetPointData()->SetActiveScalars("Traction");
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

}  // namespace stokeslet
