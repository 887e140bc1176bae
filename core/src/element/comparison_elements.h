// The three baseline discretizations with which Ferranti and Cortez compare their method.
#pragma once

#include "element/linear_element.h"

namespace stokeslet {

/// Classical regularized Stokeslets: the force of each mesh point is concentrated at that point.
class PointElement : public LinearElement {
 public:
  using LinearElement::LinearElement;

  Mat3 hatProducts() const override { return Mat3::Identity() / 3; }
};

/// A constant density on each triangle, integrated exactly and collocated at the centroid.
class ConstantElement : public FacetElement {
 public:
  explicit ConstantElement(std::shared_ptr<const Surface> surface);

  const std::vector<int>& nodesOfBody(int body) const final {
    return surface().bodies()[body].triangles;
  }
  Vectors atNodes(const Vectors& pointField) const final;
  Vectors atPoints(const Vectors& nodeField) const final {
    return mesh().averageToPoints(nodeField);
  }
};

/// A constant density on each triangle, integrated by Gauss rules. The self-interaction of a
/// triangle uses a rule of degree 23.
class QuadratureElement : public ConstantElement {
 public:
  using ConstantElement::ConstantElement;

  void fill(const TriangleIntegrals& integrals, const Targets& targets, const ColumnSet& columns,
            BlockRow& blocks) const override;
};

}  // namespace stokeslet
