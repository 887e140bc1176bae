// Detection of under-resolved gaps. Where a gap is narrower than about a twentieth of the adjacent
// triangles' size, the matrix is no longer positive definite: the drag passes through infinity and
// changes sign.
#pragma once

#include "scene/scene_flow.h"

namespace stokeslet {

/// A gap is thin if it is below this fraction of the square root of the area around a mesh point.
constexpr double kThinGap = 0.2;

/// The narrowest gap, if within `reach`, between each pair of bodies, and between a body and the
/// plane wall or a periodic image.
std::vector<Gap> gapsWithin(double reach, const std::vector<PlacedCollisionShape>& colliders,
                            const Fluid& fluid, const Ranks& ranks);

/// The gap that is thinnest relative to the local mesh size, or a `fraction` of `kThinGap` if none
/// is thin.
struct ThinnestGap {
  /// `colliders` are the scene's bodies at their present positions, or are empty for the initial
  /// ones.
  ThinnestGap(const Scene& scene, std::vector<PlacedCollisionShape> colliders, const Fluid& fluid);
  /// A warning, if the gap is thin.
  Warnings warnings() const;

  double fraction = kThinGap;
  Vec3 position = Vec3::Zero();
  int body = 0;
};

/// Throws a `SolveError` if the rate at which the bodies do work on the fluid is clearly negative,
/// which is unphysical.
void requireDissipation(const SceneFlow& flow);

}  // namespace stokeslet
