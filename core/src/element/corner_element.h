#pragma once

#include "element/facet_element.h"

namespace stokeslet {

/// A discontinuous linear density, with its own value at each corner of each triangle. It
/// represents the density of any discretization on flat triangles exactly, so a stored flow need
/// not know how its method coupled the corners. It is for evaluating flows, not for solving.
class CornerElement : public FacetElement {
 public:
  explicit CornerElement(std::shared_ptr<const Surface> surface)
      : FacetElement(std::move(surface)), nodesOfBody_(this->surface().bodyCount()) {
    const int corners = 3 * mesh().triangleCount();
    placeNodes(atNodes(mesh().points),
               Eigen::VectorXi::LinSpaced(corners, 0, corners - 1).reshaped(3, corners / 3));
    for (int node = 0; node < nodeCount(); ++node)
      nodesOfBody_[this->surface().bodyOfTriangle()[node / 3]].push_back(node);
  }

  const std::vector<int>& nodesOfBody(int body) const final { return nodesOfBody_[body]; }
  Vectors atNodes(const Vectors& pointField) const final { return mesh().atCorners(pointField); }
  Vectors atPoints(const Vectors& nodeField) const final {
    Vectors forces = Vectors::Zero(3, mesh().pointCount());
    for (int node = 0; node < nodeCount(); ++node)
      forces.col(mesh().triangles(node % 3, node / 3)) += weights()[node] * nodeField.col(node);
    return forces * mesh().pointAreas().cwiseInverse().asDiagonal();
  }

 private:
  std::vector<std::vector<int>> nodesOfBody_;
};

}  // namespace stokeslet
