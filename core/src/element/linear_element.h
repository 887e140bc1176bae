#pragma once

#include <utility>

#include "element/facet_element.h"

namespace stokeslet {

/// The method of Ferranti and Cortez: a continuous, piecewise linear density with one value per
/// mesh point, integrated exactly.
///
/// On the plane wall every density gives zero velocity, and where two bodies touch both have the
/// same velocity, so collocation there would be singular. The collocation node of such a point is
/// therefore moved toward its neighbours. So is the node of a point on a periodic edge, where the
/// density may jump.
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
  // Moves `node` by the fraction `share` of the vector from its own mesh point to the point
  // `toward`. A node may have several shifts, which add up.
  struct Shift {
    int node;
    int toward;
    double share;
  };

  void leavePeriodicEdges();

  std::vector<Shift> shifts_;
};

}  // namespace stokeslet
