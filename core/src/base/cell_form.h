// Points and polynomials on the reference elements.
#pragma once

#include "stokeslet/surface_input.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// 2 × n: each column is a point (u, v) on a reference element.
using Places = Eigen::Matrix2Xd;
/// A polynomial with four components on a reference element, in the monomial basis.
struct CellPolynomial {
  /// The columns are the values, their u derivatives and their v derivatives.
  using Jet = Eigen::Matrix<double, 4, 3>;

  CellForm form;
  Eigen::Matrix4Xd coefficients;

  Jet at(const Vec2& place) const {
    Jet jet = Jet::Zero();
    for (int j = form.degree, term = form.size(); j >= 0; --j) {
      Eigen::Vector4d row = Eigen::Vector4d::Zero();
      Eigen::Vector4d slope = row;
      for (int i = form.rowLength(j); i > 0; --i) {
        slope = slope * place.x() + row;
        row = row * place.x() + coefficients.col(--term);
      }
      jet.col(2) = jet.col(2) * place.y() + jet.col(0);
      jet.col(1) = jet.col(1) * place.y() + slope;
      jet.col(0) = jet.col(0) * place.y() + row;
    }
    return jet;
  }
};

}  // namespace stokeslet
