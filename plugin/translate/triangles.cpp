#include "translate/triangles.h"

#include <vtkCellData.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

#include "frontend/triangulation.h"
#include "translate/bezier.h"
#include "translate/lagrange.h"

namespace stokeslet {
namespace {

// Reads the cells of a dataset, and lets VTK describe the types that the core does not know, such
// as polyhedra.
class DataSetReader : public CellReader {
 public:
  // `data` is `original` with its Bézier cells converted to Lagrange cells.
  DataSetReader(vtkDataSet& data, vtkDataSet& original) : data_(data), original_(original) {
    if (vtkDataArray* degrees = data.GetCellData()->GetHigherOrderDegrees())
      orders = toMatrix(*degrees);
    isRational = &data != &original && original.GetPointData()->GetRationalWeights() != nullptr;
    isStructured = data.GetExtentType() == VTK_3D_EXTENT;
  }

  int read(int cell, std::vector<int>& points) override {
    const int type = data_.GetCellType(cell);
    type == VTK_EMPTY_CELL ? ids_->Reset() : data_.GetCellPoints(cell, ids_);
    points.assign(ids_->begin(), ids_->end());
    return type;
  }

  CellFaces describe(int cell) override {
    data_.GetCell(cell, cell_);
    if (isRational) original_.GetCell(cell, originalCell_);
    CellFaces found{cell_->GetCellDimension()};
    const auto faceOf = [&](vtkGenericCell& whole, int k) {
      return found.dimension == 3 ? whole.GetFace(k) : whole.GetRepresentativeCell();
    };
    const int faces = found.dimension == 3 ? cell_->GetNumberOfFaces() : found.dimension / 2;
    for (int k = 0; k < faces; ++k) {
      CellFaces::Face& face = found.faces.emplace_back(describeFace(*faceOf(*cell_, k)));
      // A rational cell, such as an exact sphere's, is not the Lagrange cell through its points.
      if (isRational && !face.curved.points.empty())
        face.curved.places = finestPlacesOf(*faceOf(*originalCell_, k));
    }
    return found;
  }

 private:
  CellFaces::Face describeFace(vtkCell& shape) {
    // The corners come first among the points of a face, whether it is flat or curved.
    vtkIdType* points = shape.GetPointIds()->begin();
    CellFaces::Face face{std::vector<int>(
        points, points + std::min<vtkIdType>(shape.GetNumberOfEdges(), shape.GetNumberOfPoints()))};
    if (shape.IsLinear() != 0) return face;
    shape.Triangulate(0, ids_, places_);
    face.triangles.assign(ids_->begin(), ids_->end());
    face.curved = curvedElementOf(shape);
    return face;
  }

  vtkDataSet& data_;
  vtkDataSet& original_;
  vtkNew<vtkIdList> ids_;
  vtkNew<vtkPoints> places_;
  vtkNew<vtkGenericCell> cell_;
  vtkNew<vtkGenericCell> originalCell_;
};

}  // namespace

double roundingOf(vtkDataSet& data) {
  auto* pointSet = vtkPointSet::SafeDownCast(&data);
  const bool single = pointSet != nullptr && pointSet->GetPoints() != nullptr &&
                      pointSet->GetPoints()->GetDataType() == VTK_FLOAT;
  return single ? std::numeric_limits<float>::epsilon() : kRounding;
}

Triangulated::Triangulated(vtkDataSet* dataset) : data(withBezierCellsEvaluated(dataset)) {
  mesh.points = pointsOf(*data);
  requirePointVectors(mesh.points, mesh.pointCount(), "The position");
  rounding = roundingOf(*dataset);
  DataSetReader reader(*data, *dataset);
  triangulate(reader, *this);
}

}  // namespace stokeslet
