#pragma once

#include <memory>

#include "element/cell_rules.h"

namespace stokeslet {

/// The nodal (Lagrange) basis of a `CellForm`. Each shape function is 1 at one node of
/// `CellPoints::gauss`, and 0 at the others.
class CellBasis {
 public:
  static const CellBasis& of(CellForm form);

  /// The change from the modal basis to the nodal basis, in the layout that `ModeSums::finish`
  /// takes.
  const Eigen::MatrixXd& fromModes() const { return fromModes_; }
  /// The values of the basis, with one row per shape function and one column per point.
  Eigen::MatrixXd at(const Places& places) const;
  /// The values of the basis at the points of a product rule, or of an equispaced lattice. These
  /// matrices are cached.
  const Eigen::MatrixXd& at(RuleSize size) const;
  const Eigen::MatrixXd& onLattice(int order) const;
  /// The interpolation matrix: the values on the lattice of this order times this matrix are the
  /// values at the nodes.
  const Eigen::MatrixXd& fromLattice(int order) const;

 private:
  explicit CellBasis(CellForm form);

  struct Tables;
  CellForm form_;
  Eigen::MatrixXd fromModes_;
  std::shared_ptr<Tables> tables_;
};

}  // namespace stokeslet
