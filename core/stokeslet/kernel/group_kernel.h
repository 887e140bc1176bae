#pragma once

#include <vector>

#include "stokeslet/base/memory.h"
#include "stokeslet/kernel/block_kernel.h"

namespace stokeslet {

/// Groups of point forces whose places stay while their forces change. Each is told from its own
/// centre and in units of one length, so that floats lose nothing to where it is or how large.
class PointGroups {
 public:
  struct Group {
    Vec3 center;
    std::size_t first;  ///< of its points
    int size;
  };

  PointGroups() = default;
  /// With room for so many points in each. It takes floats if they meet the settings.
  PointGroups(const std::vector<int>& sizes, double unit, const KernelSettings& settings);

  /// Several threads may call these for different groups. Forces over the unit must fit a float.
  void setPoints(int group, const Vectors& points);
  void setForces(int group, const Eigen::Ref<const Vectors>& forces);

  const Group& operator[](int group) const { return groups_[group]; }
  double unit() const { return unit_; }
  bool inFloats() const { return inFloats_; }
  /// Six for each point: its place and its force. In floats, those of each two points alternate.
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

/// Some of them, by their numbers.
struct GroupList {
  const PointGroups& all;
  const int* begin;
  const int* end;
};

/// Adds their velocities at the targets, or those of their images in the wall. If the settings ask
/// for pressures, it adds those to the first row instead.
void addGroupFlow(const GroupList& sources, const PointTile& targets,
                  const KernelSettings& settings, bool image, PointTile& sums);

}  // namespace stokeslet
