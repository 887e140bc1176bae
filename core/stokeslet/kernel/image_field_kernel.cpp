#include "stokeslet/kernel/image_kernel.h"
#include "stokeslet/kernel/image_rule.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/image_field_kernel.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/image_force-inl.h"
#include "stokeslet/kernel/rule_choice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

template <Fields kFields>
void addReflected(const LaneField& lanes, const Wall& wall, FieldValue& total) {
  FieldValue sum;
  addLanes<kFields>(lanes, sum);
  const Mat3 reflection = wall.reflection();
  total += {reflection * sum.velocity, sum.pressure, reflection * sum.gradient * reflection};
}

/// Broadcasts one lane of a `TrianglePack` to all lanes.
struct OneOfPack {
  const double* numbers;
  double at(int index) const { return numbers[std::ptrdiff_t{index} * kLanes]; }
  Vec3 vector(int index) const { return {at(index), at(index + 1), at(index + 2)}; }
  HWY_INLINE V operator[](int index) const { return all(at(index)); }
};

template <Fields kFields, class Frame>
HWY_INLINE void addImageOfPlace(const Frame& triangle, const Frame& densities, V a, V b, V weight,
                                const MirroredTargets& at, LaneField& sum) {
  const V3 r = at.place - vectorAt(triangle, frame::kOrigin) -
               a * vectorAt(triangle, frame::kSide1) - b * vectorAt(triangle, frame::kSide2);
  const V3 density =
      vectorAt(densities, 0) + a * vectorAt(densities, 3) + b * vectorAt(densities, 6);
  addImageForce<kFields>(r, weight * triangle[frame::kArea] * density, at, sum);
}

// Adds the wall image of one triangle that is near the mirrored target. The SIMD lanes hold the
// points of its subdivided quadrature rule.
template <Fields kFields>
HWY_NOINLINE void addSplitImage(const TrianglePack& pack, int lane, const Vec3& target,
                                const KernelSettings& settings, FieldValue& total) {
  const OneOfPack triangle{&pack.frames[lane]};
  const MirroredTargets at(all3(target.data()), settings);
  TriangleRule rule;
  splitRule(triangle.vector(frame::kSide1), triangle.vector(frame::kSide2),
            Vec3(settings.wall->mirror(target) - triangle.vector(frame::kOrigin)), settings, rule);
  LaneField sum = zeroField();
  for (int first = 0; first < count(rule.points); first += kWidth) {
    std::array<std::array<double, kWidth>, 3> places{};
    for (int i = 0; i < std::min(kWidth, count(rule.points) - first); ++i) {
      places[0][i] = rule.points[first + i].a;
      places[1][i] = rule.points[first + i].b;
      places[2][i] = rule.points[first + i].weight;
    }
    addImageOfPlace<kFields>(triangle, OneOfPack{&pack.densities[lane]}, load(places[0].data()),
                             load(places[1].data()), load(places[2].data()), at, sum);
  }
  addReflected<kFields>(sum, *settings.wall, total);
}

template <Fields kFields>
void sumTriangleImages(const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                       const KernelSettings& settings, FieldValue& total) {
  const MirroredTargets at(all3(target.data()), settings);
  const V splitDistance2 = all(squaredSplitDistance(settings.imageLadder));
  LaneField sum = zeroField();
  for (const TrianglePack* pack = begin; pack != end; ++pack) {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const OnePerLane triangle{&pack->frames[lane]};
      const V3 r = at.place - vectorAt(triangle, frame::kCentroid);
      const V distance2 = (dot(r, r) + at.epsilon2) * triangle[frame::kInverseRadius2];
      const Mask near = distance2 < splitDistance2;
      const V far = hn::IfThenZeroElse(near, all(1));
      const TriangleRule* rule =
          cheapestRule(settings.imageLadder, hn::IfThenElse(near, all(kInfinity), distance2));
      for (const TriangleRule::Point& p : rule->points) {
        addImageOfPlace<kFields>(triangle, OnePerLane{&pack->densities[lane]}, all(p.a), all(p.b),
                                 far * all(p.weight), at, sum);
      }
      if (hn::AllFalse(Tag(), near)) continue;
      std::array<double, kWidth> isFar{};
      store(far, isFar.data());
      for (int i = 0; i < kWidth; ++i) {
        if (isFar[i] == 0) addSplitImage<kFields>(*pack, lane + i, target, settings, total);
      }
    }
  }
  addReflected<kFields>(sum, *settings.wall, total);
}

template <Fields kFields>
void sumPointImages(const PointForces& sources, const std::vector<IndexRange>& ranges,
                    const Vec3& target, const KernelSettings& settings, FieldValue& total) {
  const Columns points(sources.points, 0);
  const Columns forces(sources.forces, 0);
  const MirroredTargets at(all3(target.data()), settings);
  LaneField sum = zeroField();
  for (const IndexRange& range : ranges) {
    for (Index j = range.begin; j < range.end; j += kWidth)
      addImageForce<kFields>(at.place - points.from(j), forces.from(j), at, sum);
  }
  addReflected<kFields>(sum, *settings.wall, total);
}

void addTriangleImageFieldSimd(const TrianglePack* begin, const TrianglePack* end,
                               const Vec3& target, const KernelSettings& settings,
                               FieldValue& sum) {
  constexpr std::array kSums{&sumTriangleImages<Fields::Velocity>,
                             &sumTriangleImages<Fields::Pressure>,
                             &sumTriangleImages<Fields::Gradient>};
  kSums[static_cast<int>(settings.fields)](begin, end, target, settings, sum);
}

void addPointImageFieldSimd(const PointForces& sources, const std::vector<IndexRange>& ranges,
                            const Vec3& target, const KernelSettings& settings, FieldValue& sum) {
  constexpr std::array kSums{&sumPointImages<Fields::Velocity>, &sumPointImages<Fields::Pressure>,
                             &sumPointImages<Fields::Gradient>};
  kSums[static_cast<int>(settings.fields)](sources, ranges, target, settings, sum);
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addTriangleImageFieldSimd);
HWY_EXPORT(addPointImageFieldSimd);

void addTriangleImageField(const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                           const KernelSettings& settings, FieldValue& sum) {
  HWY_DYNAMIC_DISPATCH(addTriangleImageFieldSimd)(begin, end, target, settings, sum);
}

void addPointImageField(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const Vec3& target, const KernelSettings& settings, FieldValue& sum) {
  if (ranges.empty()) return;
  HWY_DYNAMIC_DISPATCH(addPointImageFieldSimd)(sources, ranges, target, settings, sum);
}

}  // namespace stokeslet
#endif
