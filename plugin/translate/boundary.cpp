#include "translate/boundary.h"

#include <vtkCellTypes.h>
#include <vtkDataSetAttributes.h>
#include <vtkGenericCell.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <array>
#include <set>

#include "base/error.h"

namespace stokeslet {
namespace {

// The corners come first among the points of a face, whether it is flat or curved.
void takeCorners(vtkCell& face, vtkIdList& corners) {
  corners.SetNumberOfIds(std::min<vtkIdType>(face.GetNumberOfEdges(), face.GetNumberOfPoints()));
  for (int k = 0; k < corners.GetNumberOfIds(); ++k) corners.SetId(k, face.GetPointId(k));
}

}  // namespace

Boundary::Boundary(vtkDataSet& data, const Vectors& points) {
  findDimensions(data);
  if (std::find(dimensions_.begin(), dimensions_.end(), 3) == dimensions_.end()) return;
  const CoincidentPoints places(points);
  if (data.GetExtentType() != VTK_3D_EXTENT) {
    std::set<std::vector<int>> seen;
    for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
      if (dimensions_[cell] != 3) continue;
      data.GetCellPoints(cell, corners_);
      if (!seen.insert(places.of(*corners_)).second) dimensions_[cell] = 0;
    }
  }
  findFaces(data, places);
}

const std::vector<int>& Boundary::facesOf(vtkIdType cell) const {
  static const std::vector<int> kNone;
  const auto found = faces_.find(cell);
  return found == faces_.end() ? kNone : found->second;
}

void Boundary::findDimensions(vtkDataSet& data) {
  using Marks = vtkDataSetAttributes;
  constexpr unsigned kNotOurs = Marks::DUPLICATECELL | Marks::HIDDENCELL | Marks::REFINEDCELL;
  vtkUnsignedCharArray* cellMarks = data.GetCellGhostArray();
  vtkUnsignedCharArray* pointMarks = data.GetPointGhostArray();
  std::array<char, 256> dimensionOfType{};
  dimensionOfType.fill(-1);
  const vtkNew<vtkGenericCell> sample;
  dimensions_.assign(data.GetNumberOfCells(), 0);
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    const auto type = static_cast<unsigned char>(data.GetCellType(cell));
    if (type == VTK_EMPTY_CELL) continue;
    if (cellMarks != nullptr && (cellMarks->GetValue(cell) & kNotOurs) != 0) continue;
    data.GetCellPoints(cell, corners_);
    bool hidden = false;
    for (const vtkIdType point : *corners_) {
      if (point < 0 || point >= data.GetNumberOfPoints()) {
        throw InputError(
            message("Cell ", cell, " names a point that the mesh lacks. Mend the file."));
      }
      hidden = hidden ||
               (pointMarks != nullptr && (pointMarks->GetValue(point) & Marks::HIDDENPOINT) != 0);
    }
    if (dimensionOfType[type] == static_cast<char>(-1)) {
      sample->SetCellType(type);
      dimensionOfType[type] = static_cast<char>(sample->GetCellDimension());
    }
    if (!hidden) dimensions_[cell] = dimensionOfType[type];
  }
}

bool Boundary::hasNeighbor(vtkDataSet& data, vtkIdType cell) const {
  data.GetCellNeighbors(cell, corners_, neighbors_);
  return std::any_of(neighbors_->begin(), neighbors_->end(),
                     [&](vtkIdType other) { return dimensions_[other] == 3; });
}

void Boundary::findFaces(vtkDataSet& data, const CoincidentPoints& places) {
  struct Face {
    vtkIdType cell = 0;
    int number = 0;
    int uses = 0;
    bool covered = false;
  };
  std::map<std::vector<int>, Face> faces;
  const vtkNew<vtkGenericCell> shape;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    if (dimensions_[cell] < 2) continue;
    data.GetCell(cell, shape);
    if (dimensions_[cell] == 2) {
      takeCorners(*shape, *corners_);
      faces[places.of(*corners_)].covered = true;
    }
    for (int k = 0; dimensions_[cell] == 3 && k < shape->GetNumberOfFaces(); ++k) {
      takeCorners(*shape->GetFace(k), *corners_);
      if (hasNeighbor(data, cell)) continue;
      Face& face = faces[places.of(*corners_)];
      face = {cell, k, face.uses + 1, face.covered};
    }
  }
  for (const auto& [corners, face] : faces) {
    if (face.uses == 1 && !face.covered) faces_[face.cell].push_back(face.number);
  }
  for (auto& [cell, numbers] : faces_) std::sort(numbers.begin(), numbers.end());
}

}  // namespace stokeslet
