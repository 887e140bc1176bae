#pragma once

#include <utility>

#include "stokeslet/element/element.h"

namespace stokeslet {

/// The paper's method: a continuous density with one value a point, integrated exactly.
class LinearElement : public Element {
 public:
  explicit LinearElement(std::shared_ptr<const Surface> surface) : Element(std::move(surface)) {
    placeNodes(mesh().points);
  }

  const std::vector<int>& nodesOfBody(int body) const final {
    return surface().bodies()[body].points;
  }
  std::array<int, 3> nodesOfTriangle(int triangle) const final {
    const auto corners = mesh().triangles.col(triangle);
    return {corners[0], corners[1], corners[2]};
  }
  Vectors atNodes(const Vectors& pointField) const final { return pointField; }
  Vectors atPoints(const Vectors& nodeField) const final { return nodeField; }
};

}  // namespace stokeslet
