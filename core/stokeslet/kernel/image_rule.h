// Adaptive quadrature for the nearly singular wall image of a triangle that is close to the wall.
#pragma once

#include "stokeslet/kernel/settings.h"

namespace stokeslet {

/// A triangle needs `splitRule` if the squared distance from its centroid to a mirrored target, in
/// units of the triangle's radius, is below this value.
double squaredSplitDistance(const QuadratureTable& ladder);

/// Builds a composite rule for the triangle that has one corner at the origin and these two sides.
/// The triangle is bisected recursively toward the mirrored targets (3 × n) until a rule of
/// `settings.imageLadder` is accurate on each part. The rule's size grows only as the logarithm of
/// the gap.
void splitRule(const Vec3& side1, const Vec3& side2, const Eigen::Ref<const Vectors>& mirrored,
               const KernelSettings& settings, TriangleRule& rule);

}  // namespace stokeslet
