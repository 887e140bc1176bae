// Single-precision summation of the far field of point forces.
#pragma once

#include <cstdint>
#include <vector>

#include "base/memory.h"
#include "kernel/field_loops.h"

namespace stokeslet {

/// Whether single precision meets the tolerance for distant sources. It never does with a wall,
/// whose image causes too much cancellation.
inline bool singlesSuffice(const KernelSettings& settings) {
  return !settings.wall && settings.fields != Fields::Gradient &&
         settings.accuracy * KernelSettings::margin(settings.fields) > 0.99e-6;
}

/// Point forces in single precision, whose sums are three times as fast. Positions are relative to
/// the centre of the set, and positions and forces are normalized, so no accuracy is lost to the
/// set's location or scale.
struct SingleForces {
  static constexpr int kTile = 16;

  SingleForces() = default;
  /// The data are allocated in `arena`, which must outlive this object.
  SingleForces(const Eigen::Ref<const Vectors>& points, const Eigen::Ref<const Vectors>& forces,
               Arena& arena);

  Vec3 center = Vec3::Zero();
  double radius = 0;
  double unit = 0;  ///< the scale by which the forces are divided
  int size = 0;
  const float* numbers = nullptr;  ///< per tile: all x, y and z of the points, then of the forces
};

/// The number of neighbouring targets that are evaluated together, so that each source is reused
/// while it is in the cache.
constexpr int kGroup = 32;

/// A set of sources, with one bit for each target of a group on which it acts. Those targets are
/// outside its bounding sphere.
struct SingleUse {
  const SingleForces* source;
  std::uint32_t targets;
};

/// Like `addPointField` with the Stokeslet, for up to `kGroup` targets.
void addSingleField(const std::vector<SingleUse>& uses, const Eigen::Ref<const Vectors>& targets,
                    const KernelSettings& settings, FieldValue* sums);

}  // namespace stokeslet
