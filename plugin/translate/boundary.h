#pragma once

#include <vtkCell.h>
#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>

#include <map>
#include <vector>

#include "frontend/coincident_points.h"

namespace stokeslet {

/// Finds the surface of a dataset: its surface cells, and the boundary faces of its volume cells.
/// VTK cells are matched by the positions of their corners, so they need not share points.
class Boundary {
 public:
  /// Throws an `InputError` if a VTK cell refers to a point that is not in `points`.
  Boundary(vtkDataSet& data, const Vectors& points);

  /// Ghost cells and blanked cells are ignored, as is a volume cell that duplicates another.
  bool isSurfaceCell(vtkIdType cell) const { return dimensions_[cell] == 2; }
  /// The boundary faces of a volume cell, except those that coincide with a surface cell.
  const std::vector<int>& facesOf(vtkIdType cell) const;

 private:
  void findDimensions(vtkDataSet& data);
  bool hasNeighbor(vtkDataSet& data, vtkIdType cell) const;
  void findFaces(vtkDataSet& data, const CoincidentPoints& places);

  std::vector<char> dimensions_;  // each VTK cell's dimension, or 0 if it is ignored
  std::map<vtkIdType, std::vector<int>> faces_;
  vtkNew<vtkIdList> corners_;
  vtkNew<vtkIdList> neighbors_;
};

}  // namespace stokeslet
