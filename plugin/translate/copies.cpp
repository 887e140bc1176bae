#include "translate/copies.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>

#include "base/error.h"
#include "frontend/stored_geometry.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/progress.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/blocks.h"

namespace stokeslet {
namespace {

// Repeats the given tuples of the shape's arrays for each copy, and rotates the vectors.
void repeatArrays(vtkDataSetAttributes& from, const std::vector<int>& tuples,
                  const std::vector<Placement>& placements, vtkDataSetAttributes& to) {
  const vtkIdType size = count(tuples);
  to.CopyAllocate(&from, size * count(placements));
  for (vtkIdType next = 0; next < size * count(placements); ++next)
    to.CopyData(&from, tuples[next % size], next);
  for (const char* name : {vtkDataSetAttributes::GhostArrayName(), kCopyId}) to.RemoveArray(name);
  for (int a = 0; a < to.GetNumberOfArrays(); ++a) {
    vtkDataArray* array = to.GetArray(a);
    if (array == nullptr || !holdsReals(*array) || array->GetNumberOfComponents() != 3 ||
        array == to.GetHigherOrderDegrees() || array == to.GetTCoords())
      continue;
    for (vtkIdType next = 0; next < array->GetNumberOfTuples(); ++next) {
      const Vec3 turned = placements[next / size].rotation * Vec3(array->GetTuple3(next));
      array->SetTuple(next, turned.data());
    }
  }
}

std::vector<int> allUpTo(vtkIdType size) {
  std::vector<int> numbers(size);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

// Returns, for each VTK cell of one copy, the shape's cell that it comes from.
std::vector<int> writeGridCells(const Triangulated& shape, int copies, vtkUnstructuredGrid& grid) {
  vtkDataSet& data = *shape.data;
  const bool curved = !shape.cells.empty();
  std::vector<int> cells = curved ? allUpTo(data.GetNumberOfCells()) : shape.cellOfTriangle;
  grid.Allocate(vtkIdType{copies} * count(cells));
  const vtkNew<vtkIdList> points;
  for (vtkIdType copy = 0; copy < copies; ++copy) {
    for (int c = 0; c < count(cells); ++c) {
      points->SetNumberOfIds(3);
      if (curved) {
        data.GetCellPoints(c, points);
      } else {
        std::copy_n(shape.mesh.triangles.col(c).data(), 3, points->begin());
      }
      for (vtkIdType& point : *points) point += copy * data.GetNumberOfPoints();
      grid.InsertNextCell(curved ? data.GetCellType(c) : VTK_TRIANGLE, points);
    }
  }
  return cells;
}

}  // namespace

Triangulated shapeToCopy(vtkDataObject* input, const Ranks& ranks) {
  const std::vector<Block> blocks = blocksOf(input, ranks);
  if (blocks.empty()) validate(TriangleMesh());
  Triangulated shape(blocks[0].data);
  requireOnePiece(shape, count(blocks));
  for (vtkIdType c = 0; !shape.cells.empty() && c < shape.data->GetNumberOfCells(); ++c) {
    if (shape.data->GetCell(c)->GetCellDimension() < 3) continue;
    throw InputError("The input has curved volume cells. Give the cells of its surface alone.");
  }
  return shape;
}

void writeCopies(const Triangulated& shape, const std::vector<Placement>& placements,
                 vtkPointSet& output) {
  requireRoomForCopies(shape.mesh, count(placements));
  const TriangleMesh mesh = copiesOf(shape.mesh, placements);
  std::vector<int> cells = shape.cellOfTriangle;
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&output)) {
    grid->SetPoints(toPoints(mesh.points));
    cells = writeGridCells(shape, count(placements), *grid);
  } else {
    writeMesh(mesh, *vtkPolyData::SafeDownCast(&output));
  }
  repeatArrays(*shape.data->GetPointData(), allUpTo(shape.mesh.pointCount()), placements,
               *output.GetPointData());
  repeatArrays(*shape.data->GetCellData(), cells, placements, *output.GetCellData());
  std::vector<int> ids;
  for (int copy = 0; copy < count(placements); ++copy) ids.resize(ids.size() + cells.size(), copy);
  addIntegers(output.GetCellData(), kCopyId, ids);
  vtkFieldData& fields = *shape.data->GetFieldData();
  passUsersFields(fields, *output.GetFieldData());
  for (int a = 0; a < fields.GetNumberOfArrays(); ++a) {
    const std::string name = fields.GetArrayName(a) != nullptr ? fields.GetArrayName(a) : "";
    if (name.rfind("StokesBody", 0) == 0)
      output.GetFieldData()->AddArray(fields.GetAbstractArray(a));
  }
  storeShape(loadShape(&fields), output.GetFieldData());
}

void addToCopies(const std::string& name, const Eigen::MatrixXd& tuples, vtkDataSet& copies) {
  const Index cells = copies.GetNumberOfCells();
  copies.GetCellData()->RemoveArray(name.c_str());
  addArray(copies.GetCellData(), name,
           tuples.replicate(cells / tuples.cols(), 1).reshaped(tuples.rows(), cells).eval());
}

}  // namespace stokeslet
