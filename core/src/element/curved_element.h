#pragma once

#include "element/cell_basis.h"
#include "element/element.h"

namespace stokeslet {

/// A discontinuous polynomial density on curved elements, collocated at each element's Gauss nodes.
/// Since the density may jump between elements, it can represent a uniform pressure, and allows
/// creases and neighbours of any size and degree. Each shape function has a node of its own.
class CurvedElement : public Element, private Cells {
 public:
  /// Throws an `InputError` unless the surface has curved elements. An element that folds over
  /// itself
  /// gives some node a weight that is not positive, and is an error too unless `mayFold`.
  explicit CurvedElement(std::shared_ptr<const Surface> surface, bool mayFold = false);

  const CurvedCells& curved() const { return *surface().curved(); }
  const Cells& cells() const override { return *this; }
  int firstNode(int cell) const { return firstNode_[cell]; }
  /// The columns of a nodal field that belong to one element.
  auto on(int cell, const Vectors& field) const {
    return field.middleCols(firstNode_[cell], firstNode_[cell + 1] - firstNode_[cell]);
  }

  const std::vector<int>& nodesOfBody(int body) const override { return nodesOfBody_[body]; }
  Vectors atNodes(const Vectors& pointField) const override;
  Vectors atPoints(const Vectors& nodeField) const override;
  Vectors weighOnCells(const Vectors& pointField) const override;
  Vectors weighNormals() const override { return normalIntegrals_; }

  /// The largest elements represent a uniform pressure least accurately, so the constraint that
  /// removes the null space is weighted toward them.
  double pressureWeight(int cell) const override {
    return std::pow(curved().map(cell).reach() * curved().map(cell).halfWidth(), 2);
  }

  ColumnSet columnsOf(const std::vector<int>& cellNumbers,
                      const std::vector<int>& firstNodes) const override;
  std::shared_ptr<const Integrals> integrals(const KernelSettings& settings) const override;
  std::shared_ptr<const Sources> sources(Vectors cellField, const KernelSettings& settings,
                                         const Ranks& ranks) const override;

 private:
  int size() const override { return curved().size(); }
  int firstShape(int cell) const override { return firstNode_[cell]; }
  double worth() const override { return 3.0 * nodeCount() / size(); }
  Vectors centers() const override;
  Vectors outlineOf(const std::vector<int>& cellNumbers) const override;
  FarRule farRule(const std::vector<int>& cellNumbers, double reach,
                  double accuracy) const override;

  std::vector<int> firstNode_{0};
  std::vector<std::vector<int>> nodesOfBody_;
  Vectors normalIntegrals_;
};

/// The quadrature points of a product rule on an element, one per column: the position relative to
/// the element's origin, and then the area (quadrature weight times area element).
Eigen::Matrix4Xd placeRule(const CellMap& cell, RuleSize size);

}  // namespace stokeslet
