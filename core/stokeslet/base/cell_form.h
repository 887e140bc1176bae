// The reference elements (triangle and square) and the polynomial spaces on them.
#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

using Vec2 = Eigen::Vector2d;
/// 2 × n: each column is a point (u, v) on a reference element.
using Places = Eigen::Matrix2Xd;
/// The corners of a reference element, in order. A triangle repeats its last corner.
using Outline = Eigen::Matrix<double, 2, 4>;

/// The highest polynomial degrees of a curved element's geometry (its order) and of its density.
constexpr int kHighestOrder = 10;
constexpr int kHighestDegree = 8;

/// The space of polynomials of a given degree on a reference element: the square [−1, 1]², or half
/// of such a square with its centroid at 0. Monomials uⁱvʲ and the points of the equispaced lattice
/// are numbered row by row, with i fastest.
struct CellForm {
  int corners = 3;
  int degree = 1;

  bool isTriangle() const { return corners == 3; }
  int rowLength(int row) const { return degree + 1 - (isTriangle() ? row : 0); }
  int rowStart(int row) const {
    return row * (degree + 1) - (isTriangle() ? row * (row - 1) / 2 : 0);
  }
  int size() const { return rowStart(degree + 1); }
  /// The number of flat triangles that join the lattice points.
  int triangleCount() const { return (corners - 2) * degree * degree; }
  /// The index of the lattice point at corner `k`.
  int cornerPoint(int k) const { return k < 2 ? k * degree : size() - 1 - (k - 2) * degree; }
  double area() const { return isTriangle() ? 2 : 4; }
  const Outline& outline() const {
    static const Outline kHalf = (Outline() << -2, 4, -2, -2, -2, -2, 4, 4).finished() / 3;
    static const Outline kSquare = (Outline() << -1, 1, 1, -1, -1, -1, 1, 1).finished();
    return isTriangle() ? kHalf : kSquare;
  }
  /// The linear (triangle) or bilinear (square) interpolation weight of each corner at a point.
  Eigen::Vector4d blendAt(const Vec2& place) const {
    const Vec2 s = (place - outline().col(0)) / 2;
    if (isTriangle()) return {1 - s.sum(), s.x(), s.y(), 0};
    return {(1 - s.x()) * (1 - s.y()), s.x() * (1 - s.y()), s.x() * s.y(), (1 - s.x()) * s.y()};
  }
  /// A unique index of this space, from 0 to `kForms` − 1.
  int number() const { return 2 * degree + corners - 3; }
  static constexpr int kForms = 2 * (kHighestOrder + 1);

  bool operator==(const CellForm& other) const { return number() == other.number(); }
};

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
