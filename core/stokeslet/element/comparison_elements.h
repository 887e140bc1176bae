#pragma once

#include "stokeslet/element/linear_element.h"

// The three methods with which the paper compares its own.
namespace stokeslet {

/// Classical regularized Stokeslets: each point's force acts at that point.
class PointElement : public LinearElement {
 public:
  using LinearElement::LinearElement;

  Mat3 hatProducts() const override { return Mat3::Identity() / 3; }
};

/// One density a triangle, integrated exactly.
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

/// The same by Gauss rules, with one of degree 23 on a centroid's own triangle.
class QuadratureElement : public ConstantElement {
 public:
  using ConstantElement::ConstantElement;

  void fill(const TriangleIntegrals& integrals, const Targets& targets, const ColumnSet& columns,
            BlockRow& blocks) const override;
};

}  // namespace stokeslet
