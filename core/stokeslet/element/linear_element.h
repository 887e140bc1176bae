#pragma once

#include <utility>

#include "stokeslet/element/facet_element.h"

namespace stokeslet {

/// The paper's method: a continuous density with one value a point, integrated exactly.
///
/// On the wall every density gives no velocity, and where two bodies touch both have the same. So
/// the node of such a point is moved toward its neighbours. So is that of a point on a seam, where
/// the density may jump.
class LinearElement : public FacetElement {
 public:
  explicit LinearElement(std::shared_ptr<const Surface> surface);

  const std::vector<int>& nodesOfBody(int body) const final {
    return surface().bodies()[body].points;
  }
  Vectors atNodes(const Vectors& pointField) const final;
  Vectors densityOf(const Vectors& pointField) const final { return pointField; }
  Vectors atPoints(const Vectors& nodeField) const final { return nodeField; }

 private:
  // A node lies this share of the way from its own point to another, for each of some others.
  struct Shift {
    int node;
    int toward;
    double share;
  };

  void leaveSeams();

  std::vector<Shift> shifts_;
};

}  // namespace stokeslet
