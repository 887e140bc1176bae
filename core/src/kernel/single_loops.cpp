#include "kernel/single_loops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/single_loops.cpp"
#include <hwy/foreach_target.h>

#include "kernel/kernels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

constexpr std::ptrdiff_t kTile = SingleForces::kTile;

template <bool kRegularized>
HWY_INLINE Offset<Floats, kRegularized> floatOffset(const Vector3<Floats>& r, Floats epsilon2) {
  const Floats square = squaredDistance<kRegularized>(r, epsilon2);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  const Floats guess = hn::ApproximateReciprocalSqrt(square);
  const Floats inverse = guess + guess * (0.5 - 0.5 * square * guess * guess);
  return {r, epsilon2, inverse, inverse * inverse};
#else
  const Floats inverse2 = all<Floats>(1) / square;
  return {r, epsilon2, hn::Sqrt(inverse2), inverse2};
#endif
}

HWY_INLINE V widened(Floats lanes) {
  std::array<float, kFloats> numbers;
  hn::StoreU(lanes, FloatTag(), numbers.data());
  V sum = all(0);
  for (int first = 0; first < kFloats; first += kWidth) sum += load(&numbers[first]);
  return sum;
}

HWY_INLINE Vector3<Floats> loadRows(const float* from) {
  return {hn::LoadU(FloatTag(), from), hn::LoadU(FloatTag(), from + kTile),
          hn::LoadU(FloatTag(), from + 2 * kTile)};
}

template <Fields kFields, bool kRegularized>
HWY_INLINE void addSingles(const SingleForces* source, const Vec3& position, double epsilon,
                           FlowSum<V>& total) {
  const Vec3 offset = position - source->center;
  const double scale = 1 / (offset.cwiseAbs().sum() + epsilon);
  Target<Floats> target{all3<Floats>(Vec3(scale * offset).data()), zero3<Floats>(), all<Floats>(0)};
  const Floats radius = all<Floats>(scale * source->radius);
  const Floats epsilon2 = all<Floats>(scale * epsilon * scale * epsilon);
  const auto offsetFrom = [&](const float* points) HWY_ATTR {
    return floatOffset<kRegularized>(negMulAdd(radius, loadRows(points), target.point), epsilon2);
  };
  // Software pipelining: each square root starts one iteration before it is needed, or the loop
  // would wait for it.
  FlowSum<Floats> sum = zeroSum<Floats>();
  const float* points = source->numbers;
  auto current = offsetFrom(points);
  for (std::size_t first = kFloats; first < static_cast<std::size_t>(source->size);
       first += kFloats) {
    const float* nextPoints = source->numbers + first / kTile * 6 * kTile + first % kTile;
    auto next = offsetFrom(nextPoints);
    addFlow<Stokeslet, kFields>(current, target, loadRows(points + 3 * kTile), sum);
    current = next;
    points = nextPoints;
  }
  addFlow<Stokeslet, kFields>(current, target, loadRows(points + 3 * kTile), sum);
  const V3 velocity{widened(sum.velocity.x), widened(sum.velocity.y), widened(sum.velocity.z)};
  total.velocity = total.velocity + all(scale * source->unit) * velocity;
  if constexpr (kFields == Fields::Pressure)
    total.pressure += scale * (scale * source->unit) * widened(sum.pressure);
}

template <Fields kFields, bool kRegularized>
HWY_FLATTEN void sumSingles(const std::vector<SingleUse>& uses,
                            const Eigen::Ref<const Vectors>& targets, double epsilon,
                            FieldValue* totals) {
  std::array<FlowSum<V>, kGroup> sums;
  std::fill_n(sums.begin(), targets.cols(), zeroSum());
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
                           const Eigen::Ref<const Vectors>& forces, Arena& arena)
    : center((points.rowwise().minCoeff() + points.rowwise().maxCoeff()) / 2),
      radius(std::sqrt((points.colwise() - center).colwise().squaredNorm().maxCoeff())),
      unit(forces.cwiseAbs().maxCoeff()),
      size(static_cast<int>(points.cols())) {
  auto* next =
      reinterpret_cast<float*>(arena.take(std::size_t{3} * kTile * ((size + kTile - 1) / kTile)));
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
