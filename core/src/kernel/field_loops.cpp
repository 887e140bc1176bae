#include "kernel/field_loops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/field_loops.cpp"
#include <hwy/foreach_target.h>

#include "kernel/closed_form-inl.h"
#include "kernel/kernels-inl.h"
#include "kernel/rule_choice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

template <class Frame>
HWY_INLINE M3 weightedDensity(V weight, const Frame& densities) {
  return {weight * vectorAt(densities, 0), weight * vectorAt(densities, 3),
          weight * vectorAt(densities, 6)};
}

template <class Kernel, Fields kFields>
HWY_INLINE void addGaussRule(const OnePerLane& triangle, const OnePerLane& densities,
                             const Target<V>& target, const RuleChoice& choice, FlowSum<V>& sum) {
  const M3 force = weightedDensity((1 - choice.near) * triangle[frame::kArea], densities);
  const TriangleOffsets offsets(triangle, target.point);
  for (const TriangleRule::Point& p : choice.rule->points) {
    const V3 weights{all(p.weight), all(p.cornerWeights[1]), all(p.cornerWeights[2])};
    addFlow<Kernel, kFields>(makeOffset(offsets.from(all(p.a), all(p.b)), choice.epsilon2), target,
                             weights * force, sum);
  }
}

/// Adds the flow of one triangle of a pack. The SIMD lanes hold the points of its subdivided rule.
template <class Kernel, Fields kFields>
HWY_INLINE void addSubdivided(const SameInAllLanes& triangle, const SameInAllLanes& densities,
                              const Target<V>& target, const KernelSettings& settings,
                              FlowSum<V>& sum) {
  TriangleRule rule;
  subdivide(triangle, target.point, 1, settings, rule);
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  const M3 force = weightedDensity(triangle[frame::kArea], densities);
  const TriangleOffsets offsets(triangle, target.point);
  for (int first = 0; first < count(rule.points); first += kWidth) {
    std::array<double, std::size_t{3} * kWidth> points{};
    for (int i = 0; i < std::min(kWidth, count(rule.points) - first); ++i) {
      points[i] = rule.points[first + i].a;
      points[kWidth + i] = rule.points[first + i].b;
      points[2 * kWidth + i] = rule.points[first + i].weight;
    }
    const auto [a, b, weight] = load3(points.data(), kWidth);
    addFlow<Kernel, kFields>(makeOffset(offsets.from(a, b), epsilon2), target,
                             V3{weight, weight * a, weight * b} * force, sum);
  }
}

// The flow of the triangles in the near lanes. Kept out of line, so that its many registers do not
// slow the Gauss loop.
template <class Kernel, Fields kFields>
HWY_NOINLINE HWY_FLATTEN FlowSum<V> nearFlow(const OnePerLane& triangle,
                                             const OnePerLane& densities, const Target<V>& target,
                                             const V& near, const KernelSettings& settings) {
  FlowSum<V> sum = zeroSum();
  if constexpr (Kernel::kMirrored) {
    std::array<double, kWidth> isNear;
    store(near, isNear.data());
    for (int i = 0; i < kWidth; ++i) {
      if (isNear[i] == 0) continue;
      addSubdivided<Kernel, kFields>({triangle.numbers + i, kLanes},
                                     {densities.numbers + i, kLanes}, target, settings, sum);
    }
  } else {
    addClosedForm<kFields>(Kernel(), triangle, weightedDensity(near, densities),
                           closedFormTarget(triangle, target.point, near),
                           all(settings.epsilon * settings.epsilon), sum);
  }
  return sum;
}

template <class Kernel, Fields kFields>
HWY_NOINLINE HWY_FLATTEN void sumTriangles(const TrianglePack* begin, const TrianglePack* end,
                                           const Vec3& position, const KernelSettings& settings,
                                           FieldValue& total) {
  Target<V> target = makeTarget<Kernel>(all3(position.data()), settings.wall);
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  FlowSum<V> sum = zeroSum();
  for (const TrianglePack* pack = begin; pack != end; ++pack) {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const OnePerLane triangle{&pack->frames[lane]};
      const OnePerLane densities{&pack->densities[lane]};
      const RuleChoice choice = chooseRule<Kernel>(triangle, target.point, epsilon2, settings);
      if (choice.rule != nullptr)
        addGaussRule<Kernel, kFields>(triangle, densities, target, choice, sum);
      if (!choice.anyNear) continue;
      const FlowSum<V> near =
          nearFlow<Kernel, kFields>(triangle, densities, target, choice.near, settings);
      sum.velocity = sum.velocity + near.velocity;
      if constexpr (Kernel::kMirrored) sum.alongNormal += near.alongNormal;
      if constexpr (kFields != Fields::Velocity) sum.pressure += near.pressure;
      if constexpr (kFields == Fields::Gradient) sum.gradient = sum.gradient + near.gradient;
    }
  }
  finish<Kernel, kFields>(sum, target);
  addLanes<kFields>(sum, total);
}

void addTriangleFieldSimd(KernelKind kind, const TrianglePack* begin, const TrianglePack* end,
                          const Vec3& target, const KernelSettings& settings, FieldValue& sum) {
  withKernel(kind, settings.fields, [&](auto kernel, auto fields) HWY_ATTR {
    sumTriangles<decltype(kernel), fields>(begin, end, target, settings, sum);
  });
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addTriangleFieldSimd);

void addTriangleField(KernelKind kind, const TrianglePack* begin, const TrianglePack* end,
                      const Vec3& target, const KernelSettings& settings, FieldValue& sum) {
  HWY_DYNAMIC_DISPATCH(addTriangleFieldSimd)(kind, begin, end, target, settings, sum);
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
