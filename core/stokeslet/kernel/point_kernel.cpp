#include "stokeslet/kernel/point_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/point_kernel.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/point_force-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// Several sets of forces share the distances and the square root.
template <int kSets, bool kRegularized>
void sumPoints(const PointForces& sources, const std::vector<IndexRange>& ranges, double epsilon,
               const Eigen::MatrixXd& targets, IndexRange rows, Index firstSet,
               Eigen::MatrixXd& velocities) {
  const Columns points(sources.points, 0);
  const Columns forces(sources.forces, 3 * firstSet);
  const V epsilon2 = all(epsilon * epsilon);
  for (Index row = rows.begin; row < rows.end; row += kWidth) {
    const V3 target = Columns(targets, 0).from(row);
    std::array<V3, kSets> sums;
    sums.fill(zero3());
    for (const IndexRange& range : ranges) {
      for (Index j = range.begin; j < range.end; ++j) {
        const V3 r = target - points.inAllLanes(j);
        const V inverse = inverseSqrt(epsilon2 + r.x * r.x + r.y * r.y + r.z * r.z);
        const V inverse3 = inverse * inverse * inverse;
        const V diagonal = kRegularized ? inverse + epsilon2 * inverse3 : inverse;
        HWY_UNROLL(3)
        for (int k = 0; k < kSets; ++k) {
          const V3 force = forces.inAllLanes(j + 3 * k * forces.stride);
          sums[k] = sums[k] + diagonal * force + (dot(force, r) * inverse3) * r;
        }
      }
    }
    for (int k = 0; k < kSets; ++k) {
      const V3 sum = all(1 / (8 * kPi)) * sums[k];
      addTo(&velocities(row, 3 * (firstSet + k)), sum.x);
      addTo(&velocities(row, 3 * (firstSet + k) + 1), sum.y);
      addTo(&velocities(row, 3 * (firstSet + k) + 2), sum.z);
    }
  }
}

void addPointVelocitiesSimd(const PointForces& sources, const std::vector<IndexRange>& ranges,
                            double epsilon, const Eigen::MatrixXd& targets, IndexRange rows,
                            Eigen::MatrixXd& velocities) {
  const Index sets = sources.forces.cols() / 3;
  for (Index set = 0; set < sets; set += 3) {
    const auto single = epsilon > 0 ? sumPoints<1, true> : sumPoints<1, false>;
    const auto several = sets - set > 2 ? sumPoints<3, true> : sumPoints<2, true>;
    (sets - set > 1 ? several : single)(sources, ranges, epsilon, targets, rows, set, velocities);
  }
}

template <Fields kFields>
void sumPointField(const PointForces& sources, const std::vector<IndexRange>& ranges,
                   const Vec3& point, double epsilon, FieldValue& total) {
  const Columns points(sources.points, 0);
  const Columns forces(sources.forces, 0);
  const V3 target = all3(point.data());
  const V epsilon2 = all(epsilon * epsilon);
  LaneField sum = zeroField();
  for (const IndexRange& range : ranges) {
    for (Index j = range.begin; j < range.end; j += kWidth) {
      addPointForce<kFields>(target - points.from(j), forces.from(j), epsilon2, sum);
    }
  }
  addLanes<kFields>(sum, total);
}

void addPointFieldSimd(const PointForces& sources, const std::vector<IndexRange>& ranges,
                       const Vec3& target, const KernelSettings& settings, FieldValue& sum) {
  switch (settings.fields) {
    case Fields::Velocity:
      return sumPointField<Fields::Velocity>(sources, ranges, target, settings.epsilon, sum);
    case Fields::Pressure:
      return sumPointField<Fields::Pressure>(sources, ranges, target, settings.epsilon, sum);
    case Fields::Gradient:
      return sumPointField<Fields::Gradient>(sources, ranges, target, settings.epsilon, sum);
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addPointVelocitiesSimd);
HWY_EXPORT(addPointFieldSimd);

void addPointVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        double epsilon, const Eigen::MatrixXd& targets, IndexRange rows,
                        Eigen::MatrixXd& velocities) {
  if (ranges.empty()) return;
  HWY_DYNAMIC_DISPATCH(addPointVelocitiesSimd)(sources, ranges, epsilon, targets, rows, velocities);
}

void addPointField(const PointForces& sources, const std::vector<IndexRange>& ranges,
                   const Vec3& target, const KernelSettings& settings, FieldValue& sum) {
  if (!ranges.empty())
    HWY_DYNAMIC_DISPATCH(addPointFieldSimd)(sources, ranges, target, settings, sum);
}

}  // namespace stokeslet
#endif
