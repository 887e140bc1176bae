// Chooses between the closed form and a Gauss rule, lane by lane.
// Highway compiles this file once for each instruction set, so its include guard toggles.
#if defined(STOKESLET_RULE_CHOICE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef STOKESLET_RULE_CHOICE_INL_H
#undef STOKESLET_RULE_CHOICE_INL_H
#else
#define STOKESLET_RULE_CHOICE_INL_H
#endif

#include "stokeslet/kernel/lanes-inl.h"
#include "stokeslet/kernel/triangle_frame.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// Which lanes use the closed form, and the Gauss rule that the other lanes share.
struct RuleChoice {
  const TriangleRule* rule;  ///< null if all lanes use the closed form
  bool anyClosed;
  V closed;    ///< 1 in the lanes that take the closed form, 0 in the others
  V epsilon2;  ///< ε² for the Gauss rule, enlarged in the closed-form lanes to keep them finite
};

HWY_INLINE const TriangleRule* cheapestRule(const QuadratureTable& ladder, V squaredDistance) {
  for (const QuadratureTable::Entry& entry : ladder.entries()) {
    if (hn::AllFalse(Tag(), squaredDistance < all(entry.squaredDistance))) return entry.rule;
  }
  return ladder.entries().back().rule;
}

template <class Frame>
HWY_INLINE RuleChoice chooseRule(const Frame& triangle, const V3& target, V epsilon2,
                                 const QuadratureTable& ladder) {
  const V3 r = target - vectorAt(triangle, frame::kCentroid);
  const V distance2 = (dot(r, r) + epsilon2) * triangle[frame::kInverseRadius2];
  for (const QuadratureTable::Entry& entry : ladder.entries()) {
    if (!entry.cheap) break;
    if (hn::AllFalse(Tag(), distance2 < all(entry.squaredDistance))) {
      return {entry.rule, false, all(0), epsilon2};
    }
  }
  const Mask near = distance2 < triangle[frame::kClosedFormReach2];
  if (hn::AllTrue(Tag(), near)) return {nullptr, true, all(1), epsilon2};
  return {cheapestRule(ladder, hn::IfThenElse(near, all(kInfinity), distance2)),
          !hn::AllFalse(Tag(), near), hn::IfThenElseZero(near, all(1)),
          hn::IfThenElse(near, triangle[frame::kArea], epsilon2)};
}

/// Moves the targets of the lanes that take a Gauss rule onto the triangle, where the closed form
/// is finite and a zero weight can cancel it.
template <class Frame>
HWY_INLINE V3 closedFormTarget(const Frame& triangle, const V3& target, V closed) {
  const V3 centroid = vectorAt(triangle, frame::kCentroid);
  const Mask near = closed > all(0);
  return {hn::IfThenElse(near, target.x, centroid.x), hn::IfThenElse(near, target.y, centroid.y),
          hn::IfThenElse(near, target.z, centroid.z)};
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
