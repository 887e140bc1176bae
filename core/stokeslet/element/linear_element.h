#pragma once

#include <utility>

#include "stokeslet/element/facet_element.h"

namespace stokeslet {

/// The paper's method: a continuous density with one value a point, integrated exactly.
class LinearElement : public FacetElement {
 public:
  explicit LinearElement(std::shared_ptr<const Surface> surface)
      : FacetElement(std::move(surface)) {
    placeNodes(mesh().points, mesh().triangles);
  }

  const std::vector<int>& nodesOfBody(int body) const final {
    return surface().bodies()[body].points;
  }
  Vectors atNodes(const Vectors& pointField) const final { return pointField; }
  Vectors atPoints(const Vectors& nodeField) const final { return nodeField; }
};

}  // namespace stokeslet
