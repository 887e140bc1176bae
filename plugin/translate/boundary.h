#pragma once

#include <vtkCell.h>
#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>

#include <map>
#include <vector>

#include "stokeslet/transfer/same_places.h"

namespace stokeslet {

/// Which cells of a dataset count, and which faces of its volume cells bound them. Cells are
/// matched by where their corners are, so they need not share points.
class Boundary {
 public:
  /// Throws an InputError if a cell names a point that is not among `points`.
  Boundary(vtkDataSet& data, const Vectors& points);

  /// Ghosts and blanked cells do not count, nor does a volume cell that repeats another.
  bool isSurfaceCell(vtkIdType cell) const { return dimensions_[cell] == 2; }
  /// But for those for which a surface cell stands.
  const std::vector<int>& facesOf(vtkIdType cell) const;

 private:
  void findDimensions(vtkDataSet& data);
  bool hasNeighbor(vtkDataSet& data, vtkIdType cell) const;
  void findFaces(vtkDataSet& data, const SamePlaces& places);

  std::vector<char> dimensions_;  // 0 for a cell that does not count
  std::map<vtkIdType, std::vector<int>> faces_;
  vtkNew<vtkIdList> corners_;
  vtkNew<vtkIdList> neighbors_;
};

}  // namespace stokeslet
