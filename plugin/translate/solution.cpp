#include "translate/solution.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <utility>

#include "frontend/solved_surface.h"
#include "translate/lagrange.h"
#include "translate/outputs.h"

namespace stokeslet {
namespace {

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

void writeTriangles(Solution solution, const BodyInputs& inputs, Method method,
                    vtkPolyData& output) {
  std::shared_ptr<const CombinedSurface> curved;
  if (method == Method::Curved && solution.origin->curved) curved = solution.origin;
  SolvedSurface surface(std::move(solution), inputs, method);
  std::vector<vtkDataSet*> datasets;
  datasets.reserve(inputs.sources.size());
  for (const Triangulated& source : inputs.sources) datasets.push_back(source.data);
  output.GetPointData()->CopyGlobalIdsOn();
  output.GetCellData()->CopyGlobalIdsOn();
  transferArrays(datasets, surface.takeTransfer(), output);
  for (int i = 0; curved && i < count(inputs.sources); ++i) {
    if (!inputs.sources[i].cells.empty())
      carryReals(*curved, i, *inputs.sources[i].data->GetPointData(), *output.GetPointData());
  }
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
