#include "translate/solution.h"

#include <vtkCellData.h>
#include <vtkDataSetAttributesFieldList.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <utility>

#include "frontend/solved_surface.h"
#include "translate/blend.h"
#include "translate/lagrange.h"

namespace stokeslet {
namespace {

// `passArrays` keeps the arrays that all inputs share. Each run holds the index of an input, and
// the tuples to take from that input.
using Runs = std::vector<std::pair<int, const std::vector<int>*>>;
void passArrays(const BodyInputs& inputs, int attribute, const Runs& runs, vtkDataSet& output) {
  vtkDataSetAttributesFieldList fields;
  for (const Triangulated& source : inputs.sources)
    fields.IntersectFieldList(source.data->GetAttributes(attribute));
  vtkIdType size = 0;
  for (const auto& run : runs) size += count(*run.second);
  vtkDataSetAttributes* to = output.GetAttributes(attribute);
  to->CopyGlobalIdsOn();
  to->CopyAllocate(fields, size);
  vtkIdType next = 0;
  for (const auto& [i, tuples] : runs) {
    const vtkNew<vtkIdList> sources;
    std::copy(tuples->begin(), tuples->end(), sources->WritePointer(0, count(*tuples)));
    fields.TransformData(i, inputs.sources[i].data->GetAttributes(attribute), to,
                         [&](vtkAbstractArray* given, vtkAbstractArray* passed) {
                           passed->InsertTuplesStartingAt(next, sources, given);
                         });
    next += sources->GetNumberOfIds();
  }
  to->RemoveArray(vtkDataSetAttributes::GhostArrayName());
  to->RemoveArray(kSettingsMark);
}

// Interpolates the floating-point arrays with the higher-order cells' own shape functions.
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

void passPointArrays(const Provenance& provenance, const BodyInputs& inputs, vtkPolyData& output) {
  Runs runs;
  for (const Provenance::Points& run : provenance.points)
    runs.emplace_back(run.input, &run.nearest);
  passArrays(inputs, vtkDataObject::POINT, runs, output);
  vtkIdType end = 0;
  for (const auto& [input, nearest, blends] : provenance.points) {
    end += count(nearest);
    const RealBlender reals(*inputs.sources[input].data->GetPointData(), *output.GetPointData());
    for (int k = 0; k < count(blends) && reals.hasArrays(); ++k) {
      Shares shares;
      addShares(blends[k], 1, shares);
      reals.blend(shares, end - count(blends) + k);
    }
  }
}

void passCellArrays(const Provenance& provenance, const BodyInputs& inputs, vtkPolyData& output) {
  std::vector<std::vector<int>> cells = provenance.triangles;
  Runs runs;
  for (int i = 0; i < count(cells); ++i) {
    for (int& cell : cells[i]) cell = inputs.sources[i].cellOfTriangle[cell];
    runs.emplace_back(i, &cells[i]);
  }
  passArrays(inputs, vtkDataObject::CELL, runs, output);
}

void writeTriangles(Solution solution, const BodyInputs& inputs, Method method,
                    vtkPolyData& output) {
  std::shared_ptr<const CombinedSurface> curved;
  if (method == Method::Curved && solution.origin->curved) curved = solution.origin;
  SolvedSurface surface(std::move(solution), inputs.bodies, method);
  passPointArrays(surface.provenance(), inputs, output);
  for (int i = 0; curved && i < count(inputs.sources); ++i) {
    if (!inputs.sources[i].cells.empty())
      carryReals(*curved, i, *inputs.sources[i].data->GetPointData(), *output.GetPointData());
  }
  passCellArrays(surface.provenance(), inputs, output);
  passUsersFields(*inputs.sources.front().data->GetFieldData(), *output.GetFieldData());
  writeMesh(
      std::move(surface).write(output.GetPointData(), output.GetCellData(), output.GetFieldData()),
      output);
  output.GetPointData()->SetActiveVectors("Traction");
  output.GetPointData()->SetActiveScalars("Traction");
}

}  // namespace

void writeSurface(Solution solution, const BodyInputs& inputs, Method method,
                  vtkDataObject& output) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
  if (grid == nullptr)
    return writeTriangles(std::move(solution), inputs, method, *vtkPolyData::SafeDownCast(&output));
  const std::shared_ptr<const Surface> surface = solution.flow.discretization->sharedSurface();
  const vtkNew<vtkPolyData> triangles;
  writeTriangles(std::move(solution), inputs, method, *triangles);
  writeLagrangeCells(*surface->curved(), *triangles, *grid);
}

}  // namespace stokeslet
