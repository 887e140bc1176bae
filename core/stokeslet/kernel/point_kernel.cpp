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

void writeImageSumsSimd(const Eigen::MatrixXd& sources, IndexRange rows,
                        const std::vector<Vec3>& shifts, const PointTile& targets, double factor,
                        BlockTile* blocks) {
  const Columns points(sources, 0);
  const V scale = all(factor / (8 * kPi));
  for (Index j = rows.begin; j < rows.end; ++j) {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const V3 offset = load3(&targets[lane]) - points.inAllLanes(j);
      V3 diagonal = zero3();
      V3 off = zero3();
      for (const Vec3& shift : shifts) {
        const V3 r = offset - all3(shift.data());
        const V inverse = inverseSqrt(dot(r, r));
        const V3 far = (inverse * inverse * inverse) * r;
        diagonal =
            diagonal + V3{inverse + far.x * r.x, inverse + far.y * r.y, inverse + far.z * r.z};
        off = off + V3{far.x * r.y, far.x * r.z, far.y * r.z};
      }
      BlockTile& block = blocks[j - rows.begin];
      store3(scale * diagonal, &block[lane]);
      store3(scale * off, &block[3 * kLanes + lane]);
    }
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
HWY_EXPORT(writeImageSumsSimd);

void writeImageSums(const Eigen::MatrixXd& sources, IndexRange rows,
                    const std::vector<Vec3>& shifts, const PointTile& targets, double factor,
                    BlockTile* blocks) {
  HWY_DYNAMIC_DISPATCH(writeImageSumsSimd)(sources, rows, shifts, targets, factor, blocks);
}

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
