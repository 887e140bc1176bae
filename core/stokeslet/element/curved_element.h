#pragma once

#include "stokeslet/element/cell_basis.h"
#include "stokeslet/element/element.h"

namespace stokeslet {

/// A polynomial density on each curved cell, with its nodes at the cell's Gauss points. It may jump
/// from cell to cell, so it holds a pressure, a crease, and neighbours of any size and degree.
/// Each shape function is a node's.
class CurvedElement : public Element, private Cells {
 public:
  /// Throws an InputError unless the surface has curved cells.
  explicit CurvedElement(std::shared_ptr<const Surface> surface);

  const CurvedCells& curved() const { return *surface().curved(); }
  const Cells& cells() const override { return *this; }
  int firstNode(int cell) const { return firstNode_[cell]; }
  /// A cell's part of a field on the nodes.
  auto on(int cell, const Vectors& field) const {
    return field.middleCols(firstNode_[cell], firstNode_[cell + 1] - firstNode_[cell]);
  }

  const std::vector<int>& nodesOfBody(int body) const override { return nodesOfBody_[body]; }
  Vectors atNodes(const Vectors& pointField) const override;
  Vectors atPoints(const Vectors& nodeField) const override;
  Vectors weighOnCells(const Vectors& pointField) const override;
  Vectors weighNormals() const override { return normalIntegrals_; }

  /// The largest cells hold a pressure least well, so it is theirs that is made zero.
  double pressureWeight(int cell) const override {
    return std::pow(curved().map(cell).reach() * curved().map(cell).narrowness(), 2);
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

/// A rule's points on a cell, from its origin, and then their areas.
Eigen::Matrix4Xd placeRule(const CellMap& cell, RuleSize size);

}  // namespace stokeslet
