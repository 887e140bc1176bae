// The space around the bodies: a plane wall, or the lattice of a triply periodic domain.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// An infinite plane wall with a no-slip condition.
class Wall {
 public:
  /// `normal` points into the fluid. Throws an `InputError` if it is zero, or if either vector is
  /// not finite.
  Wall(const Vec3& origin, const Vec3& normal);

  const Vec3& origin() const { return origin_; }
  /// The unit normal.
  const Vec3& normal() const { return normal_; }
  double height(const Vec3& point) const { return normal_.dot(point - origin_); }
  Vec3 mirror(const Vec3& point) const { return point - 2 * height(point) * normal_; }

  bool operator==(const Wall& other) const {
    return origin_ == other.origin_ && normal_ == other.normal_;
  }

 private:
  Vec3 origin_;
  Vec3 normal_;
};

/// The plane wall on which bodies may stand, if there is one. Its normal points into the fluid.
using WallPlane = std::optional<Eigen::Hyperplane<double, 3>>;

inline bool isSameWallPlane(const WallPlane& a, const WallPlane& b) {
  return a && b ? a->coeffs() == b->coeffs() : !a && !b;
}

/// The unit normal of the plane wall, or zero if there is no wall.
inline Vec3 wallNormalOf(const WallPlane& floor) {
  return floor ? Vec3(floor->normal()) : Vec3::Zero();
}

/// A number of periods along each axis.
using Steps = Eigen::Vector3i;

/// A periodic cell: a box whose copies tile space. A periodic image of an object is a copy of it
/// translated by a whole number of periods.
struct Periods {
  Vec3 origin = Vec3::Zero();
  Vec3 lengths = Vec3::Zero();

  double volume() const { return lengths.prod(); }
  Vec3 center() const { return origin + lengths / 2; }
  Vec3 shiftOf(const Steps& steps) const { return lengths.cwiseProduct(steps.cast<double>()); }
  /// The lattice vector that is nearest to `offset`.
  Vec3 nearestShift(const Vec3& offset) const {
    return lengths.array() * (offset.array() / lengths.array()).round();
  }
  /// The lattice vector that moves a point into the box. A point that is on a face, to within
  /// rounding error, is not moved.
  Vec3 shiftInto(const Vec3& point) const;

  /// Calls `visit` with each lattice vector, including zero, that makes `moved` intersect `wanted`.
  template <class Visit>
  void forEachShift(const Box& moved, const Box& wanted, const Visit& visit) const {
    const Vec3 first = ((wanted.min() - moved.max()).array() / lengths.array()).ceil();
    const Vec3 last = ((wanted.max() - moved.min()).array() / lengths.array()).floor();
    const Steps sizes = countSteps(first, last);
    for (int i = 0; i < sizes.prod(); ++i) {
      const Steps steps(i % sizes.x(), i / sizes.x() % sizes.y(), i / (sizes.x() * sizes.y()));
      visit(Vec3(lengths.cwiseProduct(first + steps.cast<double>())));
    }
  }

  bool operator==(const Periods& other) const {
    return origin == other.origin && lengths == other.lengths;
  }

 private:
  // The number of shifts along each axis. Throws an `InputError` if there are too many to visit.
  Steps countSteps(const Vec3& first, const Vec3& last) const;
};

/// Throws an `InputError` unless the origin is finite and the lengths are positive.
void validate(const Periods& periods);

inline Box widened(const Box& box, double margin) {
  return {box.min().array() - margin, box.max().array() + margin};
}

/// The geometry of the domain around a mesh: an optional plane wall and an optional periodic cell.
struct Space {
  Space(WallPlane plane = {}, std::optional<Periods> box = {})
      : floor(std::move(plane)), periods(std::move(box)) {}

  bool operator==(const Space& other) const {
    return isSameWallPlane(floor, other.floor) && periods == other.periods;
  }

  WallPlane floor;
  std::optional<Periods> periods;
};

}  // namespace stokeslet
