#pragma once

#include "stokeslet/kernel/settings.h"

namespace stokeslet {

/// A triangle whose centroid is nearer than the root of this many radii to a target's mirror image
/// needs `splitRule`.
double squaredSplitDistance(const RuleLadder& ladder);

/// A rule for the triangle with one corner at the origin and these two sides, which is halved
/// toward the mirrored targets (3 × n) until one of the ladder's rules holds on each part. Its size
/// grows only as the logarithm of the gap.
void splitRule(const Vec3& side1, const Vec3& side2, const Eigen::Ref<const Vectors>& mirrored,
               const KernelSettings& settings, TriangleRule& rule);

}  // namespace stokeslet
