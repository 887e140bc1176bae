#include "translate/triangles.h"

#include <vtkCellArray.h>
#include <vtkCellTypes.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <utility>

#include "base/error.h"
#include "geometry/mesh/polygon.h"
#include "translate/bezier.h"
#include "translate/boundary.h"
#include "translate/lagrange.h"

namespace stokeslet {
namespace {

class CellCutter {
 public:
  CellCutter(vtkDataSet& data, const Vectors& points) : data_(data), points_(points) {}

  void cutSurfaceCell(vtkIdType cell) {
    data_.GetCellPoints(cell, ids_);
    if (cutLinear(data_.GetCellType(cell), *ids_)) return;
    data_.GetCell(cell, cell_);
    cutCurved(*cell_->GetRepresentativeCell());
  }

  void cutFace(vtkIdType cell, int number) {
    data_.GetCell(cell, cell_);
    vtkCell* face = cell_->GetFace(number);
    if (!cutLinear(face->GetCellType(), *face->GetPointIds())) cutCurved(*face);
  }

  const std::vector<Eigen::Vector3i>& triangles() const { return triangles_; }
  std::vector<LagrangeCell>& cells() { return cells_; }

 private:
  bool cutLinear(int type, vtkIdList& ids) {
    std::vector<int> loop(ids.begin(), ids.end());
    if (type == VTK_TRIANGLE || type == VTK_TRIANGLE_STRIP) {
      for (int i = 0; i + 2 < count(loop); ++i) {
        triangles_.emplace_back(loop[i + i % 2], loop[i + 1 - i % 2], loop[i + 2]);
      }
      return true;
    }
    if (type != VTK_QUAD && type != VTK_POLYGON && type != VTK_PIXEL) return false;
    if (type == VTK_PIXEL && loop.size() == 4) std::swap(loop[2], loop[3]);
    if (loop.size() < 3) return true;
    const std::vector<Eigen::Vector3i> parts = triangulatePolygon(points_, std::move(loop));
    triangles_.insert(triangles_.end(), parts.begin(), parts.end());
    return true;
  }

  // A higher-order cell is triangulated using all its nodes.
  void cutCurved(vtkCell& cell) {
    const int first = count(triangles_);
    cell.Triangulate(0, ids_, places_);
    for (vtkIdType i = 0; i + 2 < ids_->GetNumberOfIds(); i += 3) {
      triangles_.emplace_back(ids_->GetId(i), ids_->GetId(i + 1), ids_->GetId(i + 2));
    }
    if (std::optional<LagrangeCell> curved = reader_.read(cell);
        curved && count(triangles_) > first) {
      curved->firstTriangle = first;
      curved->triangles = count(triangles_) - first;
      cells_.push_back(std::move(*curved));
    }
  }

  vtkDataSet& data_;
  const Vectors& points_;
  std::vector<Eigen::Vector3i> triangles_;
  std::vector<LagrangeCell> cells_;
  LagrangeReader reader_;
  vtkNew<vtkIdList> ids_;
  vtkNew<vtkPoints> places_;
  vtkNew<vtkGenericCell> cell_;
};

}  // namespace

double roundingOf(vtkDataSet& data) {
  auto* pointSet = vtkPointSet::SafeDownCast(&data);
  const bool single = pointSet != nullptr && pointSet->GetPoints() != nullptr &&
                      pointSet->GetPoints()->GetDataType() == VTK_FLOAT;
  return single ? std::numeric_limits<float>::epsilon() : kRounding;
}

Triangulated::Triangulated(vtkDataSet* dataset) {
  mesh.points = pointsOf(*dataset);
  requirePointVectors(mesh.points, mesh.pointCount(), "The position");
  rounding = roundingOf(*dataset);
  const Boundary boundary(*dataset, mesh.points);
  data = withBezierCellsEvaluated(dataset);
  if (data != dataset) mesh.points = pointsOf(*data);
  const bool rational = data != dataset && dataset->GetPointData()->GetRationalWeights() != nullptr;
  const vtkNew<vtkGenericCell> original;
  CellCutter cutter(*data, mesh.points);
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    // A rational cell, such as an exact sphere's, is not the Lagrange cell through its points.
    auto keepShape = [&, before = cutter.cells().size()](int face) mutable {
      if (!rational || std::exchange(before, cutter.cells().size()) == cutter.cells().size())
        return;
      dataset->GetCell(cell, original);
      cutter.cells().back().places =
          finestPlacesOf(face < 0 ? *original : *original->GetFace(face));
    };
    if (boundary.isSurfaceCell(cell)) cutter.cutSurfaceCell(cell);
    keepShape(-1);
    for (const int face : boundary.facesOf(cell)) {
      cutter.cutFace(cell, face);
      keepShape(face);
    }
    cellOfTriangle.resize(cutter.triangles().size(), static_cast<int>(cell));
  }
  cells = std::move(cutter.cells());
  mesh.triangles = makeMesh({}, cutter.triangles()).triangles;
}

void writeMesh(const TriangleMesh& mesh, vtkPolyData& output) {
  vtkNew<vtkCellArray> cells;
  cells->AllocateExact(mesh.triangleCount(), mesh.triangles.size());
  for (const auto& triangle : mesh.triangles.colwise()) {
    cells->InsertNextCell({triangle[0], triangle[1], triangle[2]});
  }
  output.SetPoints(toPoints(mesh.points));
  output.SetPolys(cells);
}

void writeVertices(const Vectors& points, vtkPolyData& output) {
  const vtkNew<vtkCellArray> vertices;
  for (vtkIdType i = 0; i < points.cols(); ++i) vertices->InsertNextCell({i});
  output.SetPoints(toPoints(points));
  output.SetVerts(vertices);
}

}  // namespace stokeslet
