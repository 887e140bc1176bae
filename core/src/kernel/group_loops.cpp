#include "kernel/group_loops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/group_loops.cpp"
#include <hwy/foreach_target.h>

#include "kernel/kernels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

template <class Kernel, Fields kFields>
HWY_FLATTEN void sumGroupsInDoubles(const GroupList& sources, const PointTile& targets,
                                    const KernelSettings& settings, PointTile& sums) {
  const V unit = all(sources.all.unit());
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    Target<V> target = makeTarget<Kernel>(load3(&targets[lane]), settings.wall);
    FlowSum<V> sum = zeroSum();
    for (const int* g = sources.begin; g != sources.end; ++g) {
      const PointGroups::Group& group = sources.all[*g];
      const V3 local = target.point - all3(group.center.data());
      const auto* point = sources.all.numbersOf<double>(group);
      for (int j = 0; j < group.size; ++j, point += 6) {
        const V3 r = negMulAdd(unit, all3(point), local);
        addFlow<Kernel, kFields>(makeOffset(r, epsilon2), target, all3(point + 3), sum);
      }
    }
    finish<Kernel, kFields>(sum, target);
    if constexpr (kFields == Fields::Velocity)
      addTo3(&sums[lane], 1 / (8 * kPi) * unit * sum.velocity);
    if constexpr (kFields == Fields::Pressure)
      addTo(&sums[lane], 1 / (4 * kPi) * unit * sum.pressure);
  }
}

// A SIMD vector that is wider than a tile holds each target twice, once for each source of a pair.
constexpr int kSourcesAtOnce = kFloats > kLanes ? 2 : 1;
constexpr int kFloatLanes = kSourcesAtOnce * kLanes;

template <class Tag = FloatTag>
HWY_INLINE Floats ofSources(const float* numbers) {
  if constexpr (kSourcesAtOnce == 1) {
    return all<Floats>(*numbers);
  } else {
    double pair = 0;
    hwy::CopyBytes<sizeof pair>(numbers, &pair);
    return hn::BitCast(Tag(), hn::Set(hn::Repartition<double, Tag>(), pair));
  }
}

// The offset at ε = 0, with the weight 2, which saves a multiplication in Newton's step.
HWY_INLINE Offset<Floats, false> doubledOffset(const Vector3<Floats>& r) {
  const Floats square = dot(r, r);
#if HWY_ARCH_X86
  const Floats guess = hn::ApproximateReciprocalSqrt(square);
  const Floats twice = guess * hn::NegMulAdd(square * guess, guess, all<Floats>(3));
#else
  const Floats twice = all<Floats>(2) / hn::Sqrt(square);
#endif
  return {r, all<Floats>(0), twice, 0.25 * twice * twice};
}

// The velocity of one group, times 16π.
template <class Kernel>
HWY_INLINE Vector3<Floats> sumFloats(const float* numbers, int size, const Target<Floats>& target) {
  FlowSum<Floats> sum = zeroSum<Floats>();
  // The two sources of a pair are interleaved, so single steps alternate between 1 and 11.
  for (int j = 0, step = 1; j < size;
       j += kSourcesAtOnce, numbers += kSourcesAtOnce == 1 ? step : 12, step = 12 - step) {
    const auto vector = [&](int at) HWY_ATTR {
      return Vector3<Floats>{ofSources(numbers + at), ofSources(numbers + at + 2),
                             ofSources(numbers + at + 4)};
    };
    Kernel::tensor(doubledOffset(target.point - vector(0)), target).addProduct(vector(6), sum);
  }
  finish<Kernel, Fields::Velocity>(sum, target);
  return sum.velocity;
}

template <class Kernel>
HWY_FLATTEN void sumGroupsInFloats(const GroupList& sources, const PointTile& targets,
                                   const KernelSettings& settings, PointTile& sums) {
  // The targets' points relative to the first one, and their heights, in the groups' length unit.
  const double perUnit = 1 / sources.all.unit();
  const auto first = makeTarget<Kernel>(all3<double>(targets.data(), kLanes), settings.wall);
  std::array<std::array<float, kFloatLanes>, 4> rows;
  for (int lane = 0; lane < kFloatLanes; ++lane) {
    const auto own =
        makeTarget<Kernel>(all3<double>(&targets[lane / kSourcesAtOnce], kLanes), settings.wall);
    const auto [x, y, z] = own.point - first.point;
    const std::array<double, 4> lengths{x, y, z, own.height};
    for (int k = 0; k < 4; ++k) rows[k][lane] = static_cast<float>(perUnit * lengths[k]);
  }
  const Vec3 origin(first.point.x, first.point.y, first.point.z);
  const Eigen::Vector3f normal = Vec3(first.normal.x, first.normal.y, first.normal.z).cast<float>();
  std::array<double, std::size_t{3} * kFloatLanes> total{};
  for (const int* g = sources.begin; g != sources.end; ++g) {
    const PointGroups::Group& group = sources.all[*g];
    const Eigen::Vector3f shift = ((origin - group.center) * perUnit).cast<float>();
    std::array<float, total.size()> own;
    for (int lane = 0; lane < kFloatLanes; lane += kFloats) {
      const auto row = [&](int k) HWY_ATTR { return hn::LoadU(FloatTag(), &rows[k][lane]); };
      Target<Floats> target{Vector3<Floats>{row(0), row(1), row(2)} + all3<Floats>(shift.data()),
                            all3<Floats>(normal.data()), row(3)};
      const auto [x, y, z] =
          sumFloats<Kernel>(sources.all.numbersOf<float>(group), group.size, target);
      hn::StoreU(x, FloatTag(), &own[lane]);
      hn::StoreU(y, FloatTag(), &own[kFloatLanes + lane]);
      hn::StoreU(z, FloatTag(), &own[2 * kFloatLanes + lane]);
    }
    for (int i = 0; i < count(total); i += kWidth) addTo(&total[i], load(&own[i]));
  }
  for (int i = 0; i < count(total); ++i) sums[i / kSourcesAtOnce] += total[i] * (1 / (16 * kPi));
}

void addGroupFlowSimd(KernelKind kind, const GroupList& sources, const PointTile& targets,
                      const KernelSettings& settings, PointTile& sums) {
  withKernel(kind, [&](auto kernel) HWY_ATTR {
    using Kernel = decltype(kernel);
    const auto inDoubles = settings.fields == Fields::Velocity
                               ? sumGroupsInDoubles<Kernel, Fields::Velocity>
                               : sumGroupsInDoubles<Kernel, Fields::Pressure>;
    (sources.all.inFloats() ? sumGroupsInFloats<Kernel> : inDoubles)(sources, targets, settings,
                                                                     sums);
  });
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

void addGroupFlow(KernelKind kind, const GroupList& sources, const PointTile& targets,
                  const KernelSettings& settings, PointTile& sums) {
  if (sources.begin != sources.end)
    HWY_DYNAMIC_DISPATCH(addGroupFlowSimd)(kind, sources, targets, settings, sums);
}

}  // namespace stokeslet
#endif
