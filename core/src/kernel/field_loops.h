// Evaluation of the velocity, pressure and velocity gradient of a known linear density on flat
// triangles.
#pragma once

#include <array>

#include "kernel/settings.h"
#include "kernel/triangle_frame.h"

namespace stokeslet {

/// `kLanes` triangles and their force densities, in structure-of-arrays layout. Every lane must be
/// filled.
struct alignas(64) TrianglePack {
  /// Each column of `density` is the force density at one corner.
  void set(int lane, const TriangleFrame& triangle, const Mat3& density);

  /// The density at corner 0, then the differences from it at corners 1 and 2.
  std::array<double, std::size_t{9} * kLanes> densities;
  std::array<double, std::size_t{frame::kSize} * kLanes> frames;
};

/// Adds the flow of the triangles in [begin, end) at `target`.
void addTriangleField(KernelKind kind, const TrianglePack* begin, const TrianglePack* end,
                      const Vec3& target, const KernelSettings& settings, FieldValue& sum);

}  // namespace stokeslet
