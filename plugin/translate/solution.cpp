#include "translate/solution.h"

#include <vtkCellData.h>
#include <vtkDataSetAttributesFieldList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <utility>

#include "translate/blend.h"
#include "translate/lagrange.h"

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

void writeTriangles(Solution solution, const BodyInputs& inputs, vtkPolyData& output) {
  passInputArrays(*std::exchange(solution.origin, nullptr), inputs, output);
  solution.forceDensity = Vectors();
  writeMesh(solution.flow.surface().mesh(), output);
  writeSurfaceArrays(std::move(solution), arraysOf(output));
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
