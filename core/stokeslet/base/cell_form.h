#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

using Vec2 = Eigen::Vector2d;
/// 2 × n: one place (u, v) on a reference cell a column.
using Places = Eigen::Matrix2Xd;
/// The corners of a cell in turn. A triangle repeats its last.
using Outline = Eigen::Matrix<double, 2, 4>;

/// The highest degrees of a curved cell's shape, and of the density on it.
constexpr int kHighestOrder = 10;
constexpr int kHighestDegree = 8;

/// The polynomials of some degree on a reference cell: the square from −1 to 1, or half of such a
/// square with its centroid at 0. Terms uⁱvʲ and lattice points come row by row, with i fastest.
struct CellForm {
  int corners = 3;
  int degree = 1;

  bool isTriangle() const { return corners == 3; }
  int rowLength(int row) const { return degree + 1 - (isTriangle() ? row : 0); }
  int rowStart(int row) const {
    return row * (degree + 1) - (isTriangle() ? row * (row - 1) / 2 : 0);
  }
  int size() const { return rowStart(degree + 1); }
  /// Of the flat triangles that join the lattice's points.
  int triangleCount() const { return (corners - 2) * degree * degree; }
  /// Where the lattice has a corner.
  int cornerPoint(int k) const { return k < 2 ? k * degree : size() - 1 - (k - 2) * degree; }
  double area() const { return isTriangle() ? 2 : 4; }
  const Outline& outline() const {
    static const Outline kHalf = (Outline() << -2, 4, -2, -2, -2, -2, 4, 4).finished() / 3;
    static const Outline kSquare = (Outline() << -1, 1, 1, -1, -1, -1, 1, 1).finished();
    return isTriangle() ? kHalf : kSquare;
  }
  /// The weight of each corner at a place.
  Eigen::Vector4d blendAt(const Vec2& place) const {
    const Vec2 s = (place - outline().col(0)) / 2;
    if (isTriangle()) return {1 - s.sum(), s.x(), s.y(), 0};
    return {(1 - s.x()) * (1 - s.y()), s.x() * (1 - s.y()), s.x() * s.y(), (1 - s.x()) * s.y()};
  }
  /// Counts from 0 to below kForms.
  int number() const { return 2 * degree + corners - 3; }
  static constexpr int kForms = 2 * (kHighestOrder + 1);

  bool operator==(const CellForm& other) const { return number() == other.number(); }
};

/// Four polynomials on a reference cell.
struct CellPolynomial {
  /// The values, and their derivatives by u and by v.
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
