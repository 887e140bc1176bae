// Chooses between the closed form and a Gauss rule, lane by lane.
// Highway compiles this file once for each instruction set, so its guard toggles.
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

struct RuleChoice {
  const TriangleRule* rule;  ///< for the other lanes, if there are any
  bool anyClosed;
  V closed;    ///< 1 in the lanes that take the closed form, 0 in the others
  V epsilon2;  ///< for the rule: widened in the closed lanes, so that they stay finite
};

HWY_INLINE const TriangleRule* cheapestRule(const RuleLadder& ladder, V squaredDistance) {
  for (const RuleLadder::Rung& rung : ladder.rungs()) {
    if (hn::AllFalse(Tag(), squaredDistance < all(rung.squaredDistance))) return rung.rule;
  }
  return ladder.rungs().back().rule;
}

template <class Frame>
HWY_INLINE RuleChoice chooseRule(const Frame& triangle, const V3& target, V epsilon2,
                                 const RuleLadder& ladder) {
  const V3 r = target - vectorAt(triangle, frame::kCentroid);
  const V distance2 = (dot(r, r) + epsilon2) * triangle[frame::kInverseRadius2];
  for (const RuleLadder::Rung& rung : ladder.rungs()) {
    if (!rung.cheap) break;
    if (hn::AllFalse(Tag(), distance2 < all(rung.squaredDistance))) {
      return {rung.rule, false, all(0), epsilon2};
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
