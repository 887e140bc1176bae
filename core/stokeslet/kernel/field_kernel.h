// Evaluation of the velocity, pressure and velocity gradient of a known linear density on flat
// triangles.
#pragma once

#include <array>

#include "stokeslet/kernel/settings.h"
#include "stokeslet/kernel/triangle_frame.h"

namespace stokeslet {

/// The flow at a point.
struct FieldValue {
  Vec3 velocity = Vec3::Zero();
  double pressure = 0;
  Mat3 gradient = Mat3::Zero();  ///< (i, j) is ∂uᵢ/∂xⱼ

  Vec3 vorticity() const {
    return {gradient(2, 1) - gradient(1, 2), gradient(0, 2) - gradient(2, 0),
            gradient(1, 0) - gradient(0, 1)};
  }
  Mat3 strainRate() const { return (gradient + gradient.transpose()) / 2; }

  FieldValue& operator+=(const FieldValue& other) {
    velocity += other.velocity;
    pressure += other.pressure;
    gradient += other.gradient;
    return *this;
  }
};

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
