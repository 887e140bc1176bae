#include "stokeslet/kernel/single_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/single_kernel.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/point_force-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

constexpr std::ptrdiff_t kTile = SingleForces::kTile;
using SingleTag = hn::CappedTag<float, kTile>;
using Single = hn::Vec<SingleTag>;
constexpr int kSingles = static_cast<int>(hn::MaxLanes(SingleTag()));

HWY_INLINE Single singles(double value) { return hn::Set(SingleTag(), static_cast<float>(value)); }

/// 1/R and 1/R², from R².
struct Inverses {
  HWY_INLINE explicit Inverses(Single square) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    const Single guess = hn::ApproximateReciprocalSqrt(square);
    first = guess + guess * (singles(0.5) - singles(0.5) * square * guess * guess);
    second = first * first;
#else
    second = singles(1) / square;
    first = hn::Sqrt(second);
#endif
  }

  Single first;
  Single second;
};

HWY_INLINE V widened(Single lanes) {
  std::array<float, kSingles> numbers;
  hn::StoreU(lanes, SingleTag(), numbers.data());
  V sum = all(0);
  for (int first = 0; first < kSingles; first += kWidth)
    sum += hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<float, Tag>(), &numbers[first]));
  return sum;
}

HWY_INLINE Single rowOf(const float* tile, int row) {
  return hn::LoadU(SingleTag(), tile + row * kTile);
}

struct Sight {
  Single x, y, z;
  Inverses inverse;
  const float* tile;
};

template <Fields kFields, bool kRegularized>
HWY_INLINE void addSingles(const SingleForces* source, const Vec3& target, double epsilon,
                           LaneField& sum) {
  const Vec3 offset = target - source->center;
  const double scale = 1 / (offset.cwiseAbs().sum() + epsilon);
  const std::array<Single, 3> place{singles(scale * offset.x()), singles(scale * offset.y()),
                                    singles(scale * offset.z())};
  const Single size = singles(scale * source->radius);
  const Single epsilon2 = singles(scale * epsilon * scale * epsilon);
  Single u = singles(0);
  Single v = u;
  Single w = u;
  Single pressure = u;
  // Software pipelining: each square root starts one iteration before it is needed, or the loop
  // would wait for it.
  const auto look = [&](std::size_t first) HWY_ATTR {
    const float* tile = source->numbers + first / kTile * 6 * kTile + first % kTile;
    const Single x = hn::NegMulAdd(size, rowOf(tile, 0), place[0]);
    const Single y = hn::NegMulAdd(size, rowOf(tile, 1), place[1]);
    const Single z = hn::NegMulAdd(size, rowOf(tile, 2), place[2]);
    return Sight{x, y, z,
                 Inverses(kRegularized ? epsilon2 + x * x + y * y + z * z : x * x + y * y + z * z),
                 tile};
  };
  const auto add = [&](const Sight& s) HWY_ATTR {
    const Single radial =
        (s.x * rowOf(s.tile, 3) + s.y * rowOf(s.tile, 4) + s.z * rowOf(s.tile, 5)) *
        s.inverse.second;
    const Single blob = epsilon2 * s.inverse.second;
    const auto along = [&](int row, Single r) HWY_ATTR {
      const Single force = rowOf(s.tile, row);
      return hn::MulAdd(radial, r, kRegularized ? hn::MulAdd(blob, force, force) : force);
    };
    u = hn::MulAdd(s.inverse.first, along(3, s.x), u);
    v = hn::MulAdd(s.inverse.first, along(4, s.y), v);
    w = hn::MulAdd(s.inverse.first, along(5, s.z), w);
    if constexpr (kFields == Fields::Pressure)
      pressure += s.inverse.first * (kRegularized ? radial + radial * singles(1.5) * blob : radial);
  };
  Sight last = look(0);
  for (int first = kSingles; first < source->size; first += kSingles) {
    const Sight next = look(first);
    add(last);
    last = next;
  }
  add(last);
  sum.velocity = sum.velocity + all(scale * source->unit) * V3{widened(u), widened(v), widened(w)};
  if constexpr (kFields == Fields::Pressure)
    sum.pressure += all(2 * scale * (scale * source->unit)) * widened(pressure);
}

template <Fields kFields, bool kRegularized>
HWY_FLATTEN void sumSingles(const std::vector<SingleUse>& uses,
                            const Eigen::Ref<const Vectors>& targets, double epsilon,
                            FieldValue* totals) {
  std::array<LaneField, kGroup> sums;
  std::fill_n(sums.begin(), targets.cols(), zeroField());
  for (const SingleUse& use : uses) {
    for (std::uint32_t left = use.targets; left != 0; left &= left - 1) {
      const int i = __builtin_ctz(left);
      addSingles<kFields, kRegularized>(use.source, targets.col(i), epsilon, sums[i]);
    }
  }
  for (int i = 0; i < targets.cols(); ++i) addLanes<kFields>(sums[i], totals[i]);
}

void addSingleFieldSimd(const std::vector<SingleUse>& uses,
                        const Eigen::Ref<const Vectors>& targets, const KernelSettings& settings,
                        FieldValue* sums) {
  constexpr std::array kSums{
      &sumSingles<Fields::Velocity, false>, &sumSingles<Fields::Velocity, true>,
      &sumSingles<Fields::Pressure, false>, &sumSingles<Fields::Pressure, true>};
  kSums.at(2 * static_cast<std::size_t>(settings.fields) + (settings.epsilon > 0 ? 1 : 0))(
      uses, targets, settings.epsilon, sums);
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addSingleFieldSimd);

SingleForces::SingleForces(const Eigen::Ref<const Vectors>& points,
                           const Eigen::Ref<const Vectors>& forces, Arena& room)
    : center((points.rowwise().minCoeff() + points.rowwise().maxCoeff()) / 2),
      radius(std::sqrt((points.colwise() - center).colwise().squaredNorm().maxCoeff())),
      unit(forces.cwiseAbs().maxCoeff()),
      size(static_cast<int>(points.cols())) {
  auto* next =
      reinterpret_cast<float*>(room.take(std::size_t{3} * kTile * ((size + kTile - 1) / kTile)));
  numbers = next;
  const double perLength = radius > 0 ? 1 / radius : 0;
  const double perForce = unit > 0 ? 1 / unit : 0;
  for (Index first = 0; first < points.cols(); first += kTile) {
    for (int k = 0; k < 6; ++k) {
      for (Index i = first; i < first + kTile; ++i) {
        *next++ = i >= points.cols()
                      ? 0
                      : static_cast<float>(k < 3 ? (points(k, i) - center[k]) * perLength
                                                 : forces(k - 3, i) * perForce);
      }
    }
  }
}

void addSingleField(const std::vector<SingleUse>& uses, const Eigen::Ref<const Vectors>& targets,
                    const KernelSettings& settings, FieldValue* sums) {
  HWY_DYNAMIC_DISPATCH(addSingleFieldSimd)(uses, targets, settings, sums);
}

}  // namespace stokeslet
#endif
