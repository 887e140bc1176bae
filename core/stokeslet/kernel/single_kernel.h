#pragma once

#include <cstdint>
#include <vector>

#include "stokeslet/base/memory.h"
#include "stokeslet/kernel/field_kernel.h"

namespace stokeslet {

/// Whether floats meet the tolerance for sources at a distance. A wall's image cancels too much.
inline bool singlesSuffice(const KernelSettings& settings) {
  return !settings.wall && settings.fields != Fields::Gradient &&
         settings.accuracy * KernelSettings::margin(settings.fields) > 0.99e-6;
}

/// Point forces in floats, whose sums are three times as quick. They are told from their own
/// centre and in their own units, so nothing is lost to where they are or how large.
struct SingleForces {
  static constexpr int kTile = 16;

  SingleForces() = default;
  /// `room` keeps the numbers.
  SingleForces(const Eigen::Ref<const Vectors>& points, const Eigen::Ref<const Vectors>& forces,
               Arena& room);

  Vec3 center = Vec3::Zero();
  double radius = 0;
  double unit = 0;  ///< of the forces
  int size = 0;
  const float* numbers = nullptr;  ///< in each tile: all x, y and z, and the same of the forces
};

/// Neighbouring targets take their turn at each source while it is in the cache.
constexpr int kGroup = 32;

/// A source, and a bit for each target of a group that takes it. Those are outside its ball.
struct SingleUse {
  const SingleForces* source;
  std::uint32_t targets;
};

/// As addPointField, for up to kGroup targets.
void addSingleField(const std::vector<SingleUse>& uses, const Eigen::Ref<const Vectors>& targets,
                    const KernelSettings& settings, FieldValue* sums);

}  // namespace stokeslet
