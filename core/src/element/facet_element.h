#pragma once

#include <array>

#include "element/element.h"
#include "element/facet_cells.h"

namespace stokeslet {

/// The base class of the discretizations on flat triangles, whose density is linear on each
/// triangle.
class FacetElement : public Element {
 public:
  const Cells& cells() const final { return cells_; }
  /// The nodes that a triangle's corners belong to.
  Eigen::Map<const Eigen::Vector3i> nodesOfTriangle(int triangle) const {
    return Eigen::Map<const Eigen::Vector3i>(&nodeOfShape()[std::size_t{3} * triangle]);
  }

  Vectors weighOnCells(const Vectors& pointField) const final;
  Vectors weighNormals() const final;
  Eigen::MatrixXd spread(const Eigen::MatrixXd& integrals) const final;
  /// The element mass matrix per unit area: the mean over a triangle of each product of two hat
  /// functions, by the discretization's own quadrature rule.
  virtual Mat3 hatProducts() const { return (Mat3::Ones() + Mat3::Identity()) / 12; }

  ColumnSet columnsOf(const std::vector<int>& triangles,
                      const std::vector<int>& firstNodes) const override;
  std::shared_ptr<const Integrals> integrals(const KernelSettings& settings) const final;
  std::shared_ptr<const Sources> sources(Vectors cellField, const KernelSettings& settings,
                                         const Ranks& ranks) const final;
  /// Implements `Integrals::fill` for this discretization.
  virtual void fill(const TriangleIntegrals& integrals, const Targets& targets,
                    const ColumnSet& columns, BlockRow& blocks) const;

 protected:
  using Element::Element;
  /// Sets the nodes; the constructor of a derived class calls it. `nodesOfCorners` has one column
  /// per triangle.
  void placeNodes(Vectors nodes, const Triangles& nodesOfCorners);

 private:
  FacetCells cells_{mesh()};
};

}  // namespace stokeslet
