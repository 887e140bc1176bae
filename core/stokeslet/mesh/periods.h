#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "stokeslet/mesh/floor.h"

namespace stokeslet {

/// A number of periods along each axis.
using Steps = Eigen::Vector3i;

/// A box whose copies fill space. What lies a whole number of periods from a thing is its image.
struct Periods {
  Vec3 origin = Vec3::Zero();
  Vec3 lengths = Vec3::Zero();

  double volume() const { return lengths.prod(); }
  Vec3 center() const { return origin + lengths / 2; }
  Vec3 shiftOf(const Steps& steps) const { return lengths.cwiseProduct(steps.cast<double>()); }
  /// The whole periods that are nearest to an offset.
  Vec3 nearestShift(const Vec3& offset) const {
    return lengths.array() * (offset.array() / lengths.array()).round();
  }
  /// The shift that brings a point into the box. One that is on a face, to rounding, stays.
  Vec3 shiftInto(const Vec3& point) const;

  /// Visits each shift, zero too, that makes `moved` meet `wanted`.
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
  // Throws an InputError if they are too many to visit.
  Steps countSteps(const Vec3& first, const Vec3& last) const;
};

/// Throws an InputError unless the box makes sense.
void validate(const Periods& periods);

inline Box widened(const Box& box, double margin) {
  return {box.min().array() - margin, box.max().array() + margin};
}

/// What a mesh must know of the space that it is in.
struct Space {
  Space(Floor plane = {}, std::optional<Periods> box = {})
      : floor(std::move(plane)), periods(std::move(box)) {}

  bool operator==(const Space& other) const {
    return isSameFloor(floor, other.floor) && periods == other.periods;
  }

  Floor floor;
  std::optional<Periods> periods;
};

}  // namespace stokeslet
