#pragma once

#include <memory>

#include "stokeslet/base/cell_form.h"

namespace stokeslet {

/// Places on a reference cell whose values fix a polynomial. Values have a column a place.
class CellPoints {
 public:
  /// Evenly spaced, as a Lagrange cell's points are.
  static const CellPoints& lattice(CellForm form);
  /// Closer together toward the sides, where they interpolate far better.
  static const CellPoints& lobatto(CellForm form);
  /// All inside, and a quadrature rule of nearly twice the degree, up to kHighestDegree.
  static const CellPoints& gauss(CellForm form);

  const Places& places() const { return places_; }
  /// A column a term.
  Eigen::MatrixXd coefficientsOf(const Eigen::MatrixXd& values) const;
  /// Values times this are those at the other places.
  Eigen::MatrixXd weightsAt(const Places& others) const;

 private:
  CellPoints(CellForm form, Places places);

  struct Factors;
  CellForm form_;
  Places places_;
  std::shared_ptr<const Factors> factors_;
};

/// A product of Gauss rules on a reference cell. On a triangle, one side of it shrinks to a corner.
struct CellRule {
  CellRule(CellForm form, int alongU, int alongV);

  Places places;
  Eigen::VectorXd weights;
};

/// The flat triangles that join a lattice's points, wound as the cell is.
Triangles latticeTriangles(CellForm form);

}  // namespace stokeslet
