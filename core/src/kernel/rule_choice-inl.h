// Chooses, lane by lane, how a kernel is integrated over a flat triangle: by a Gauss rule or, near
// the kernel's singular point, by the closed form or a subdivided rule.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_RULE_CHOICE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_RULE_CHOICE_INL_H
#undef STOKESLET_RULE_CHOICE_INL_H
#else
#define STOKESLET_RULE_CHOICE_INL_H
#endif

#include "kernel/lanes-inl.h"
#include "kernel/subdivided_rule.h"
#include "kernel/triangle_frame.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// Which lanes are too near for a Gauss rule, and the Gauss rule that the other lanes share.
struct RuleChoice {
  const TriangleRule* rule;  ///< null if all lanes are near
  bool anyNear;
  V near;      ///< 1 in the near lanes, 0 in the others
  V epsilon2;  ///< ε² for the Gauss rule, enlarged in the near lanes to keep them finite
};

HWY_INLINE const TriangleRule* cheapestRule(const QuadratureTable& table, V distance2) {
  for (const QuadratureTable::Entry& entry : table.entries()) {
    if (hn::AllFalse(Tag(), distance2 < all(entry.squaredDistance))) return entry.rule;
  }
  return table.entries().back().rule;
}

/// `point` is the kernel's singular point.
template <class Kernel, class Frame>
HWY_INLINE RuleChoice chooseRule(const Frame& triangle, const V3& point, V epsilon2,
                                 const KernelSettings& settings) {
  const QuadratureTable& table = Kernel::kMirrored ? settings.imageQuadrature : settings.quadrature;
  const V3 r = point - vectorAt(triangle, frame::kCentroid);
  const V distance2 = (dot(r, r) + epsilon2) * triangle[frame::kInverseRadius2];
  for (const QuadratureTable::Entry& entry : table.entries()) {
    if (Kernel::kMirrored || !entry.cheap) break;
    if (hn::AllFalse(Tag(), distance2 < all(entry.squaredDistance))) {
      return {entry.rule, false, all(0), epsilon2};
    }
  }
  const Mask near = distance2 < (Kernel::kMirrored ? all(squaredSubdivisionDistance(table))
                                                   : triangle[frame::kClosedFormReach2]);
  if (hn::AllTrue(Tag(), near)) return {nullptr, true, all(1), epsilon2};
  return {cheapestRule(table, hn::IfThenElse(near, all(kInfinity), distance2)),
          !hn::AllFalse(Tag(), near), hn::IfThenElseZero(near, all(1)),
          hn::IfThenElse(near, triangle[frame::kArea], epsilon2)};
}

/// The offsets from the points of a triangle to a kernel's singular point.
struct TriangleOffsets {
  template <class Frame>
  HWY_INLINE TriangleOffsets(const Frame& triangle, const V3& point)
      : fromOrigin(point - vectorAt(triangle, frame::kOrigin)),
        side1(vectorAt(triangle, frame::kSide1)),
        side2(vectorAt(triangle, frame::kSide2)) {}

  /// The offset from the point with the coordinates of a `TriangleRule::Point`.
  HWY_INLINE V3 from(V a, V b) const {
    return negMulAdd(b, side2, negMulAdd(a, side1, fromOrigin));
  }

  V3 fromOrigin, side1, side2;
};

/// Subdivides the triangle toward the points in the first `lanes` lanes.
HWY_INLINE void subdivide(const SameInAllLanes& triangle, const V3& point, int lanes,
                          const KernelSettings& settings, TriangleRule& rule) {
  PointTile offsets;
  store3(TriangleOffsets(triangle, point).fromOrigin, offsets.data());
  subdivideRule(triangle.numbers, triangle.stride, offsets, lanes, settings, rule);
}

/// Moves the targets of the lanes that take a Gauss rule onto the triangle, where the closed form
/// is finite and a zero weight can cancel it.
template <class Frame>
HWY_INLINE V3 closedFormTarget(const Frame& triangle, const V3& target, V near) {
  const V3 centroid = vectorAt(triangle, frame::kCentroid);
  const Mask kept = near > all(0);
  return {hn::IfThenElse(kept, target.x, centroid.x), hn::IfThenElse(kept, target.y, centroid.y),
          hn::IfThenElse(kept, target.z, centroid.z)};
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
