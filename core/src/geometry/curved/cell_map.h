#pragma once

#include "base/cell_form.h"

namespace stokeslet {

/// The polynomial map from the reference triangle or square to a curved element.
///
/// The polynomial has four components: the position, and the surface Jacobian (area per unit
/// reference area). Both are interpolated from the lattice, the element's equispaced geometry
/// nodes. All integrals use the interpolated Jacobian, which saves two derivatives and a square
/// root at each quadrature point.
class CellMap {
 public:
  /// A point on the element, and its offset to a query point.
  struct Foot {
    Vec2 place;   ///< the reference coordinates
    Vec3 offset;  ///< from the point on the element to the query point
    Eigen::Matrix<double, 3, 2> tangents;

    Vec3 normal() const { return tangents.col(0).cross(tangents.col(1)).normalized(); }
  };

  CellMap() = default;
  /// `points` are the positions of the form's lattice points.
  CellMap(CellForm form, const Vectors& points);

  const Vec3& origin() const { return origin_; }
  /// The map's polynomial. It gives positions relative to `origin()`, so that a small element loses
  /// no precision.
  const CellPolynomial& polynomial() const { return polynomial_; }
  const CellForm& form() const { return polynomial_.form; }

  Vec3 pointAt(const Vec2& place) const { return origin_ + polynomial_.at(place).col(0).head<3>(); }
  /// The unit normal at the element's centre.
  Vec3 normal() const { return axes_.row(2); }
  Vec3 normalAt(const Vec2& place) const { return footAt(place, origin_).normal(); }
  /// Evaluates the map at the reference coordinates `place`, with the offset from there to `point`.
  Foot footAt(const Vec2& place, const Vec3& point) const;
  /// The point of the element that is nearest to `point`, to within about `precision` times its
  /// distance.
  Foot nearest(const Vec3& point, double precision) const;

  /// A lower bound on the distance from a point to the element.
  double gapTo(const Vec3& point) const {
    return ((axes_ * (point - origin_) - middle_).cwiseAbs() - halfWidths_).cwiseMax(0).norm();
  }
  /// Half the element's length in its longest direction.
  double reach() const { return reach_; }
  /// Half the element's width across its longest direction.
  double halfWidth() const { return halfWidth_; }
  /// The largest |∂x/∂u| and |∂x/∂v| at the element's centre and corners. On a triangle, the second
  /// entry also covers the direction of the slanted side.
  const Vec2& speeds() const { return speeds_; }
  /// A bound on the distance between the element and the flat triangles of its lattice.
  double sag() const { return sag_; }
  /// An estimate of the distance from the centre, in reference coordinates, at which a tangent or
  /// the Jacobian of the continued map could vanish. It is capped at 100.
  double smoothness() const { return smoothness_; }
  /// Like `smoothness`, only along u (axis 0) or v (axis 1), or along both (−1).
  double smoothnessAlong(int axis) const;

 private:
  void measure(CellForm lattice, const Vectors& points);

  Vec3 origin_ = Vec3::Zero();
  CellPolynomial polynomial_;
  Mat3 axes_ = Mat3::Zero();  // the axes of an oriented bounding box, one per row
  Vec3 middle_ = Vec3::Zero();
  Vec3 halfWidths_ = Vec3::Zero();
  Vec2 speeds_ = Vec2::Zero();
  double reach_ = 0;
  double halfWidth_ = 0;
  double sag_ = 0;
  double smoothness_ = 0;
};

}  // namespace stokeslet
