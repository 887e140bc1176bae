#include "stokeslet/kernel/group_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/group_kernel.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/image_force-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

template <Fields kFields, bool kImage>
void sumGroupsInDoubles(const GroupList& sources, const PointTile& targets,
                        const KernelSettings& settings, PointTile& sums) {
  const V unit = all(sources.all.unit());
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    const V3 target = load3(&targets[lane]);
    LaneField sum = zeroField();
    const auto addAll = [&](const V3& from, const auto& add) HWY_ATTR {
      for (const int* g = sources.begin; g != sources.end; ++g) {
        const PointGroups::Group& group = sources.all[*g];
        const V3 local = from - all3(group.center.data());
        const auto* point = sources.all.numbersOf<double>(group);
        for (int j = 0; j < group.size; ++j, point += 6)
          add(lessMultiple(local, unit, all3(point)), all3(point + 3));
      }
    };
    if constexpr (kImage) {
      const MirroredTargets at(target, settings);
      addAll(at.place,
             [&](const V3& r, const V3& f) HWY_ATTR { addImageForce<kFields>(r, f, at, sum); });
      sum.velocity = at.reflected(sum.velocity);
    } else {
      addAll(target, [&](const V3& r, const V3& f)
                         HWY_ATTR { addPointForce<kFields>(r, f, epsilon2, sum); });
    }
    const V factor = unit * all(1 / (8 * kPi));
    if constexpr (kFields == Fields::Velocity) addTo3(&sums[lane], factor * sum.velocity);
    if constexpr (kFields == Fields::Pressure) addTo(&sums[lane], factor * sum.pressure);
  }
}

// A SIMD vector that is wider than a tile holds each target twice, once for each source of a pair.
using FloatTag = hn::CappedTag<float, 2 * kLanes>;
using Floats = hn::Vec<FloatTag>;
constexpr int kFloats = static_cast<int>(hn::MaxLanes(FloatTag()));
constexpr int kAtOnce = kFloats > kLanes ? 2 : 1;
constexpr int kFloatLanes = kAtOnce * kLanes;

HWY_INLINE Floats floats(float value) { return hn::Set(FloatTag(), value); }

template <class Tag = FloatTag>
HWY_INLINE Floats ofSources(const float* numbers) {
  if constexpr (kAtOnce == 1) {
    return floats(*numbers);
  } else {
    double pair = 0;
    hwy::CopyBytes<sizeof pair>(numbers, &pair);
    return hn::BitCast(Tag(), hn::Set(hn::Repartition<double, Tag>(), pair));
  }
}

// Twice the inverse square root, which saves a multiplication.
HWY_INLINE Floats twiceInverseRoot(Floats square) {
#if HWY_ARCH_X86
  const Floats guess = hn::ApproximateReciprocalSqrt(square);
  return guess * hn::NegMulAdd(square * guess, guess, floats(3));
#else
  return floats(2) / hn::Sqrt(square);
#endif
}

// The targets, relative to the first target and in the groups' length unit. For a wall image they
// are mirrored.
struct FloatTargets {
  FloatTargets(const PointTile& targets, const Wall* wall, double unit) {
    for (int lane = 0; lane < kFloatLanes; ++lane) {
      Vec3 place = pointInLane(targets, lane / kAtOnce);
      if (wall != nullptr) {
        rows[3][lane] = static_cast<float>(wall->height(place) / unit);
        place = wall->mirror(place);
      }
      if (lane == 0) origin = place;
      for (int k = 0; k < 3; ++k) rows[k][lane] = static_cast<float>((place[k] - origin[k]) / unit);
    }
    if (wall != nullptr) normal = wall->normal().cast<float>();
  }

  Vec3 origin;
  Eigen::Vector3f normal = Eigen::Vector3f::Zero();
  std::array<std::array<float, kFloatLanes>, 4> rows{};  // x, y, z and the height
};

// Sums twice the velocity, times 8π. For a wall image the formula is that of `ImageWeights` at
// ε = 0, and the result has yet to be reflected.
template <bool kImage>
HWY_INLINE void sumFloats(const float* pairs, int size, const FloatTargets& targets, int lane,
                          const Eigen::Vector3f& offset, std::array<Floats, 3>& sum) {
  const auto row = [&](int k) HWY_ATTR { return hn::LoadU(FloatTag(), &targets.rows[k][lane]); };
  const Floats tx = row(0) + floats(offset.x());
  const Floats ty = row(1) + floats(offset.y());
  const Floats tz = row(2) + floats(offset.z());
  const Floats height = row(3);
  const Eigen::Vector3f& n = targets.normal;
  Floats normal = floats(0);
  for (int j = 0; j < size; j += kAtOnce) {
    const float* point = pairs + (6 * j - (kAtOnce == 1 ? j % 2 * 5 : 0));
    const Floats x = tx - ofSources(point);
    const Floats y = ty - ofSources(point + 2);
    const Floats z = tz - ofSources(point + 4);
    const Floats inverse = twiceInverseRoot(hn::MulAdd(z, z, hn::MulAdd(y, y, x * x)));
    const Floats inverse2 = floats(0.25F) * inverse * inverse;
    const std::array<Floats, 3> f{ofSources(point + 6), ofSources(point + 8),
                                  ofSources(point + 10)};
    Floats radial = hn::MulAdd(z, f[2], hn::MulAdd(y, f[1], x * f[0])) * inverse2;
    Floats plain = inverse;
    if constexpr (kImage) {
      const Floats fn =
          f[0] * floats(2 * n.x()) + f[1] * floats(2 * n.y()) + f[2] * floats(2 * n.z());
      const Floats depth = height + x * floats(n.x()) + y * floats(n.y()) + z * floats(n.z());
      const Floats both = height * inverse2 * depth;
      normal = hn::MulAdd(inverse, hn::MulAdd(depth + depth, radial, fn), normal);
      radial = radial * hn::NegMulAdd(floats(6), both, floats(-1)) - height * inverse2 * fn;
      plain = inverse * hn::MulSub(floats(2), both, floats(1));
      radial = radial * inverse;
      sum = {sum[0] + plain * f[0] + radial * x, sum[1] + plain * f[1] + radial * y,
             sum[2] + plain * f[2] + radial * z};
    } else {
      sum = {hn::MulAdd(plain, hn::MulAdd(radial, x, f[0]), sum[0]),
             hn::MulAdd(plain, hn::MulAdd(radial, y, f[1]), sum[1]),
             hn::MulAdd(plain, hn::MulAdd(radial, z, f[2]), sum[2])};
    }
  }
  for (int k = 0; k < 3 && kImage; ++k) sum[k] = hn::MulAdd(normal, floats(n[k]), sum[k]);
}

template <bool kImage>
void sumGroupsInFloats(const GroupList& sources, const PointTile& places,
                       const KernelSettings& settings, PointTile& sums) {
  const double perUnit = 1 / sources.all.unit();
  const FloatTargets targets(places, kImage ? &*settings.wall : nullptr, sources.all.unit());
  std::array<double, std::size_t{3} * kFloatLanes> total{};
  for (const int* g = sources.begin; g != sources.end; ++g) {
    const PointGroups::Group& group = sources.all[*g];
    const Eigen::Vector3f offset = ((targets.origin - group.center) * perUnit).cast<float>();
    std::array<float, total.size()> own;
    for (int lane = 0; lane < kFloatLanes; lane += kFloats) {
      std::array<Floats, 3> sum{floats(0), floats(0), floats(0)};
      sumFloats<kImage>(sources.all.numbersOf<float>(group), group.size, targets, lane, offset,
                        sum);
      for (int k = 0; k < 3; ++k) hn::StoreU(sum[k], FloatTag(), &own[k * kFloatLanes + lane]);
    }
    for (int i = 0; i < count(total); i += kWidth)
      addTo(&total[i], hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<float, Tag>(), &own[i])));
  }
  for (int lane = 0; lane < kLanes; ++lane) {
    Vec3 velocity = Vec3::Zero();
    for (int i = 0; i < 3 * kAtOnce; ++i)
      velocity[i % 3] += total[i % 3 * kFloatLanes + kAtOnce * lane + i / 3] / (16 * kPi);
    if (kImage) velocity -= 2 * settings.wall->normal().dot(velocity) * settings.wall->normal();
    for (int k = 0; k < 3; ++k) sums[k * kLanes + lane] += velocity[k];
  }
}

void addGroupFlowSimd(const GroupList& sources, const PointTile& targets,
                      const KernelSettings& settings, bool image, PointTile& sums) {
  constexpr std::array kSums{&sumGroupsInFloats<false>,
                             &sumGroupsInFloats<true>,
                             &sumGroupsInDoubles<Fields::Velocity, false>,
                             &sumGroupsInDoubles<Fields::Velocity, true>,
                             &sumGroupsInDoubles<Fields::Pressure, false>,
                             &sumGroupsInDoubles<Fields::Pressure, true>};
  const int kind = sources.all.inFloats() ? 0 : settings.fields == Fields::Velocity ? 2 : 4;
  kSums[kind + (image ? 1 : 0)](sources, targets, settings, sums);
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addGroupFlowSimd);

PointGroups::PointGroups(const std::vector<int>& sizes, double unit, const KernelSettings& settings)
    : unit_(unit),
      inFloats_(settings.fields == Fields::Velocity && settings.epsilon == 0 &&
                settings.accuracy > 4e-7) {
  std::size_t points = 0;
  for (const int size : sizes) {
    groups_.push_back({Vec3::Zero(), points, size});
    points += size + size % 2;
  }
  numbers_ = Buffer(6 * points * (inFloats_ ? sizeof(float) : sizeof(double)));
}

void PointGroups::write(int group, int offset, const Eigen::Ref<const Vectors>& values,
                        const Vec3& origin) {
  const double perUnit = 1 / unit_;
  const std::size_t first = 6 * groups_[group].first;
  const int size = groups_[group].size;
  // A group of odd size is padded with a copy of its last point that has no force.
  for (int j = 0; j < size + size % 2; ++j) {
    const double factor = j < size || offset == 0 ? perUnit : 0;
    for (int k = 0; k < 3; ++k) {
      const double number = (values(k, std::min(j, size - 1)) - origin[k]) * factor;
      if (inFloats_) {
        numbers_.as<float>()[first + (6 * j - j % 2 * 5 + 2 * (offset + k))] =
            static_cast<float>(number);
      } else {
        numbers_.as<double>()[first + (6 * j + offset + k)] = number;
      }
    }
  }
}

void PointGroups::setPoints(int group, const Vectors& points) {
  groups_[group].center = points.rowwise().mean();
  write(group, 0, points, groups_[group].center);
}

void PointGroups::setForces(int group, const Eigen::Ref<const Vectors>& forces) {
  write(group, 3, forces, Vec3::Zero());
}

void addGroupFlow(const GroupList& sources, const PointTile& targets,
                  const KernelSettings& settings, bool image, PointTile& sums) {
  if (sources.begin != sources.end)
    HWY_DYNAMIC_DISPATCH(addGroupFlowSimd)(sources, targets, settings, image, sums);
}

}  // namespace stokeslet
#endif
