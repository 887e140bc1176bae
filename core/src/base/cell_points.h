// Interpolation nodes and product quadrature rules on the reference elements.
#pragma once

#include <memory>

#include "base/cell_form.h"

namespace stokeslet {

/// A unisolvent set of interpolation nodes on a reference element. Matrices of values have one
/// column per node.
class CellPoints {
 public:
  /// Equispaced nodes, like those of a VTK Lagrange cell.
  static const CellPoints& lattice(CellForm form);
  /// Chebyshev-Lobatto nodes, which cluster toward the sides and so interpolate far better.
  static const CellPoints& lobatto(CellForm form);
  /// Interior nodes that also form a quadrature rule of nearly twice the degree: Gauss nodes on a
  /// square, and Vioreanu-Rokhlin nodes on a triangle. The degree is at most `kHighestDegree`.
  static const CellPoints& gauss(CellForm form);

  const Places& places() const { return places_; }
  /// The monomial coefficients of the interpolant of `values`, with one column per monomial.
  Eigen::MatrixXd coefficientsOf(const Eigen::MatrixXd& values) const;
  /// The interpolation matrix: the nodal values times this matrix are the values at `others`.
  Eigen::MatrixXd weightsAt(const Places& others) const;

 private:
  CellPoints(CellForm form, Places places);

  struct Factors;
  CellForm form_;
  Places places_;
  std::shared_ptr<const Factors> factors_;
};

/// A tensor-product Gauss rule on a reference element. On a triangle, one side of the square is
/// collapsed to a corner.
struct CellRule {
  CellRule(CellForm form, int alongU, int alongV);

  Places places;
  Eigen::VectorXd weights;
};

/// The flat triangles that join the lattice points, with the same orientation as the element.
Triangles latticeTriangles(CellForm form);

}  // namespace stokeslet
