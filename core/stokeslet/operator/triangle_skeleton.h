#pragma once

#include "stokeslet/element/facet_cells.h"
#include "stokeslet/operator/cell_skeleton.h"

namespace stokeslet {

/// The released front of CellSkeleton.
class TriangleSkeleton : public CellSkeleton {
 public:
  TriangleSkeleton(const TriangleMesh& mesh, const std::vector<int>& triangles,
                   const Extent& extent, double accuracy, double threshold)
      : CellSkeleton(FacetCells(mesh), triangles, extent, accuracy, threshold) {}

  const Eigen::MatrixXd& byCorner() const { return byShape(); }
};

}  // namespace stokeslet
