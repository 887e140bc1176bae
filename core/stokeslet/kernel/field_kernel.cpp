#include "stokeslet/kernel/field_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/field_kernel.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/closed_form-inl.h"
#include "stokeslet/kernel/rule_choice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

HWY_INLINE M3 weightedDensity(V weight, const OnePerLane& densities) {
  return {weight * vectorAt(densities, 0), weight * vectorAt(densities, 3),
          weight * vectorAt(densities, 6)};
}

template <Fields kFields>
HWY_INLINE void addGaussRule(const OnePerLane& triangle, const M3& force, const V3& target,
                             const RuleChoice& choice, LaneField& sum) {
  const V3 r = target - vectorAt(triangle, frame::kOrigin);
  const V3 side1 = vectorAt(triangle, frame::kSide1);
  const V3 side2 = vectorAt(triangle, frame::kSide2);
  for (const TriangleRule::Point& p : choice.rule->points) {
    addPointForce<kFields>(
        r - all(p.a) * side1 - all(p.b) * side2,
        V3{all(p.weight), all(p.cornerWeights[1]), all(p.cornerWeights[2])} * force,
        choice.epsilon2, sum);
  }
}

// Kept out of line, so that its many registers do not slow the Gauss loop.
template <Fields kFields>
HWY_NOINLINE HWY_FLATTEN LaneField closedFormField(const OnePerLane& triangle,
                                                   const OnePerLane& densities, const V3& target,
                                                   const V& closed, const V& epsilon2) {
  LaneField sum = zeroField();
  addClosedForm<kFields>(triangle, weightedDensity(closed, densities),
                         closedFormTarget(triangle, target, closed), epsilon2, sum);
  return sum;
}

template <Fields kFields>
void sumTriangles(const TrianglePack* begin, const TrianglePack* end, const Vec3& point,
                  const KernelSettings& settings, FieldValue& total) {
  const V3 target = all3(point.data());
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  LaneField sum = zeroField();
  for (const TrianglePack* pack = begin; pack != end; ++pack) {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const OnePerLane triangle{&pack->frames[lane]};
      const OnePerLane densities{&pack->densities[lane]};
      const RuleChoice choice = chooseRule(triangle, target, epsilon2, settings.ladder);
      if (choice.rule != nullptr) {
        const V weight = (all(1) - choice.closed) * triangle[frame::kArea];
        addGaussRule<kFields>(triangle, weightedDensity(weight, densities), target, choice, sum);
      }
      if (choice.anyClosed) {
        const LaneField near =
            closedFormField<kFields>(triangle, densities, target, choice.closed, epsilon2);
        sum.velocity = sum.velocity + near.velocity;
        if constexpr (kFields != Fields::Velocity) sum.pressure += near.pressure;
        if constexpr (kFields == Fields::Gradient) sum.gradient = sum.gradient + near.gradient;
      }
    }
  }
  addLanes<kFields>(sum, total);
}

void addTriangleFieldSimd(const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                          const KernelSettings& settings, FieldValue& sum) {
  switch (settings.fields) {
    case Fields::Velocity:
      return sumTriangles<Fields::Velocity>(begin, end, target, settings, sum);
    case Fields::Pressure:
      return sumTriangles<Fields::Pressure>(begin, end, target, settings, sum);
    case Fields::Gradient:
      return sumTriangles<Fields::Gradient>(begin, end, target, settings, sum);
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addTriangleFieldSimd);

void addTriangleField(const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                      const KernelSettings& settings, FieldValue& sum) {
  HWY_DYNAMIC_DISPATCH(addTriangleFieldSimd)(begin, end, target, settings, sum);
}

void TrianglePack::set(int lane, const TriangleFrame& triangle, const Mat3& density) {
  for (int i = 0; i < frame::kSize; ++i) frames[i * kLanes + lane] = triangle[i];
  for (int k = 0; k < 3; ++k) {
    for (int axis = 0; axis < 3; ++axis) {
      densities[(3 * k + axis) * kLanes + lane] = density(axis, k) - (k > 0 ? density(axis, 0) : 0);
    }
  }
}

}  // namespace stokeslet
#endif
