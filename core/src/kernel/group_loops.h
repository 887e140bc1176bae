// Direct summation over groups of point forces, in single precision where the tolerance allows it.
#pragma once

#include <vector>

#include "base/memory.h"
#include "kernel/block_loops.h"

namespace stokeslet {

/// Groups of point forces whose positions stay fixed while their forces change. Positions are
/// stored relative to the group's centre and divided by a common length `unit`, so that single
/// precision loses no accuracy to a group's location or scale.
class PointGroups {
 public:
  struct Group {
    Vec3 center;
    std::size_t first;  ///< the index of its first point
    int size;
  };

  PointGroups() = default;
  /// Allocates `sizes[g]` points for group g. Uses single precision if that is accurate enough for
  /// the settings.
  PointGroups(const std::vector<int>& sizes, double unit, const KernelSettings& settings);

  /// Several threads may call these for different groups. The forces divided by `unit` must fit the
  /// range of a float.
  void setPoints(int group, const Vectors& points);
  void setForces(int group, const Eigen::Ref<const Vectors>& forces);

  const Group& operator[](int group) const { return groups_[group]; }
  double unit() const { return unit_; }
  bool inFloats() const { return inFloats_; }
  /// Six numbers per point: its position and its force. In single precision, the numbers of each
  /// pair of points are interleaved.
  template <class Number>
  const Number* numbersOf(const Group& group) const {
    return numbers_.as<Number>() + 6 * group.first;
  }
  double bytes() const { return static_cast<double>(numbers_.bytes()); }

 private:
  void write(int group, int offset, const Eigen::Ref<const Vectors>& values, const Vec3& origin);

  std::vector<Group> groups_;
  double unit_ = 1;
  bool inFloats_ = false;
  Buffer numbers_;
};

/// A subset of the groups, given by their indices.
struct GroupList {
  const PointGroups& all;
  const int* begin;
  const int* end;
};

/// Adds the velocities that the groups induce at the targets. If the settings ask for pressures,
/// adds the pressures to the first row of `sums` instead.
void addGroupFlow(KernelKind kind, const GroupList& sources, const PointTile& targets,
                  const KernelSettings& settings, PointTile& sums);

}  // namespace stokeslet
