#pragma once

#include <memory>

#include "stokeslet/element/cell_rules.h"

namespace stokeslet {

/// The shape functions of a form: the polynomials that are 1 at one of its Gauss points, and 0 at
/// the others.
class CellBasis {
 public:
  static const CellBasis& of(CellForm form);

  /// As ModeSums::finish takes it.
  const Eigen::MatrixXd& fromModes() const { return fromModes_; }
  /// A row a shape function, and a column a place.
  Eigen::MatrixXd at(const Places& places) const;
  /// The same at the points of a product rule, or of a lattice. Those are kept.
  const Eigen::MatrixXd& at(RuleSize size) const;
  const Eigen::MatrixXd& onLattice(int order) const;
  /// Values on that lattice times this are the values at the nodes.
  const Eigen::MatrixXd& fromLattice(int order) const;

 private:
  explicit CellBasis(CellForm form);

  struct Tables;
  CellForm form_;
  Eigen::MatrixXd fromModes_;
  std::shared_ptr<Tables> tables_;
};

}  // namespace stokeslet
