#pragma once

#include "stokeslet/base/cell_form.h"

namespace stokeslet {

/// The map from a reference cell to a curved one.
///
/// Its fourth polynomial is the area for each unit of reference area, as interpolated from the
/// lattice. That is the measure of all integrals, which spares them two derivatives and a root.
class CellMap {
 public:
  struct Foot {
    Vec2 place;
    Vec3 offset;  ///< from there to the point
    Eigen::Matrix<double, 3, 2> tangents;

    Vec3 normal() const { return tangents.col(0).cross(tangents.col(1)).normalized(); }
  };

  CellMap() = default;
  /// `points` are those of the form's lattice.
  CellMap(CellForm form, const Vectors& points);

  const Vec3& origin() const { return origin_; }
  /// Places are from the origin, so that a small cell keeps its digits.
  const CellPolynomial& polynomial() const { return polynomial_; }
  const CellForm& form() const { return polynomial_.form; }

  Vec3 pointAt(const Vec2& place) const { return origin_ + polynomial_.at(place).col(0).head<3>(); }
  /// At its middle.
  Vec3 normal() const { return axes_.row(2); }
  Vec3 normalAt(const Vec2& place) const { return footAt(place, origin_).normal(); }
  Foot footAt(const Vec2& place, const Vec3& point) const;
  /// The nearest place, to within about `precision` times its distance.
  Foot nearest(const Vec3& point, double precision) const;

  /// A lower bound on the distance to the cell.
  double gapTo(const Vec3& point) const {
    return ((axes_ * (point - origin_) - middle_).cwiseAbs() - halfWidths_).cwiseMax(0).norm();
  }
  /// The half length of the cell's longest line, and of its narrowest.
  double reach() const { return reach_; }
  double narrowness() const { return narrowness_; }
  /// The greatest half lengths of the lines of a product rule, along u and across it.
  const Vec2& speeds() const { return speeds_; }
  /// A bound on how far the cell stands off its lattice's flat triangles.
  double sag() const { return sag_; }
  /// How many times larger the cell could be before its tangents or its measure might vanish. The
  /// larger this is, the nearer it is to flat.
  double smoothness() const { return smoothness_; }
  /// The same if it grew only along u (axis 0) or v (1), or along both (−1).
  double smoothnessAlong(int axis) const;

 private:
  void measure(CellForm lattice, const Vectors& points);

  Vec3 origin_ = Vec3::Zero();
  CellPolynomial polynomial_;
  Mat3 axes_ = Mat3::Zero();  // of a box round it, one a row
  Vec3 middle_ = Vec3::Zero();
  Vec3 halfWidths_ = Vec3::Zero();
  Vec2 speeds_ = Vec2::Zero();
  double reach_ = 0;
  double narrowness_ = 0;
  double sag_ = 0;
  double smoothness_ = 0;
};

}  // namespace stokeslet
