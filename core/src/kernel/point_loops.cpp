#include "kernel/point_loops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/point_loops.cpp"
#include <hwy/foreach_target.h>

#include "kernel/kernels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// Several sets of forces share the square root and the kernel's coefficients.
template <class Kernel, int kSets, bool kRegularized = true>
HWY_FLATTEN void sumPoints(const PointForces& sources, const std::vector<IndexRange>& ranges,
                           const KernelSettings& settings, const Eigen::MatrixXd& targets,
                           IndexRange rows, Index firstSet, Eigen::MatrixXd& velocities) {
  const double* points = sources.points.data();
  const double* forces = &sources.forces(0, 3 * firstSet);
  const Index stride = sources.forces.rows();
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  for (Index row = rows.begin; row < rows.end; row += kWidth) {
    Target<V> target = makeTarget<Kernel>(load3(&targets(row, 0), targets.rows()), settings.wall);
    std::array<FlowSum<V>, kSets> sums;
    sums.fill(zeroSum());
    for (const IndexRange& range : ranges) {
      for (Index j = range.begin; j < range.end; ++j) {
        const V3 r = target.point - all3(points + j, sources.points.rows());
        auto tensor = Kernel::tensor(makeOffset<kRegularized>(r, epsilon2), target);
        HWY_UNROLL(3)
        for (int k = 0; k < kSets; ++k)
          tensor.addProduct(all3(forces + j + 3 * k * stride, stride), sums[k]);
      }
    }
    HWY_UNROLL(3)
    for (int k = 0; k < kSets; ++k) {
      finish<Kernel, Fields::Velocity>(sums[k], target);
      addTo3(&velocities(row, 3 * (firstSet + k)), all(1 / (8 * kPi)) * sums[k].velocity,
             velocities.rows());
    }
  }
}

void addPointVelocitiesSimd(KernelKind kind, const PointForces& sources,
                            const std::vector<IndexRange>& ranges, const KernelSettings& settings,
                            const Eigen::MatrixXd& targets, IndexRange rows,
                            Eigen::MatrixXd& velocities) {
  withKernel(kind, [&](auto kernel) HWY_ATTR {
    using Kernel = decltype(kernel);
    const std::array loops{
        settings.epsilon > 0 ? &sumPoints<Kernel, 1> : &sumPoints<Kernel, 1, false>,
        &sumPoints<Kernel, 2>, &sumPoints<Kernel, 3>};
    const Index sets = sources.forces.cols() / 3;
    for (Index set = 0; set < sets; set += 3)
      loops[std::min<Index>(sets - set, 3) - 1](sources, ranges, settings, targets, rows, set,
                                                velocities);
  });
}

void writeImageSumsSimd(const Eigen::MatrixXd& sources, IndexRange rows,
                        const std::vector<Vec3>& shifts, const PointTile& targets, double factor,
                        BlockTile* blocks) {
  const V scale = all(factor / (8 * kPi));
  for (Index j = rows.begin; j < rows.end; ++j) {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      Target<V> target = makeTarget<Stokeslet>(load3(&targets[lane]), {});
      const V3 offset = target.point - all3(&sources(j, 0), sources.rows());
      Symmetric sum{zero3(), zero3()};
      for (const Vec3& shift : shifts) {
        auto block =
            Stokeslet::tensor(makeOffset<false>(offset - all3(shift.data()), all(0)), target)
                .block();
        sum = sum + Symmetric{block[0], block[1]};
      }
      store3(scale * sum.diagonal, &blocks[j - rows.begin][lane]);
      store3(scale * sum.off, &blocks[j - rows.begin][3 * kLanes + lane]);
    }
  }
}

template <class Kernel, Fields kFields>
HWY_NOINLINE HWY_FLATTEN void sumPointField(const PointForces& sources,
                                            const std::vector<IndexRange>& ranges,
                                            const Vec3& position, const KernelSettings& settings,
                                            FieldValue& total) {
  Target<V> target = makeTarget<Kernel>(all3(position.data()), settings.wall);
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  FlowSum<V> sum = zeroSum();
  for (const IndexRange& range : ranges) {
    for (Index j = range.begin; j < range.end; j += kWidth) {
      const V3 r = target.point - load3(&sources.points(j, 0), sources.points.rows());
      addFlow<Kernel, kFields>(makeOffset(r, epsilon2), target,
                               load3(&sources.forces(j, 0), sources.forces.rows()), sum);
    }
  }
  finish<Kernel, kFields>(sum, target);
  addLanes<kFields>(sum, total);
}

void addPointFieldSimd(KernelKind kind, const PointForces& sources,
                       const std::vector<IndexRange>& ranges, const Vec3& target,
                       const KernelSettings& settings, FieldValue& sum) {
  withKernel(kind, settings.fields, [&](auto kernel, auto fields) HWY_ATTR {
    sumPointField<decltype(kernel), fields>(sources, ranges, target, settings, sum);
  });
}

/// Evaluates a kernel with plain doubles.
template <class Kernel>
Mat3 matrixOf(const Vec3& position, const Vec3& source, double epsilon2,
              const std::optional<Wall>& wall) {
  const Target<double> target = makeTarget<Kernel>(all3<double>(position.data()), wall);
  auto block =
      Kernel::tensor(makeOffset(target.point - all3<double>(source.data()), epsilon2), target)
          .block();
  const auto [xy, xz, yz] = block[1];
  const std::array<double, 9> entries{block[0].x, xy, xz, xy, block[0].y, yz, xz, yz, block[0].z};
  if constexpr (Kernel::kEntries == 9)
    return Mat3(entries.data()) + crossMatrix({block[2].x, block[2].y, block[2].z});
  return Mat3(entries.data());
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

void addPointVelocities(KernelKind kind, const PointForces& sources,
                        const std::vector<IndexRange>& ranges, const KernelSettings& settings,
                        const Eigen::MatrixXd& targets, IndexRange rows,
                        Eigen::MatrixXd& velocities) {
  if (ranges.empty()) return;
  HWY_DYNAMIC_DISPATCH(addPointVelocitiesSimd)
  (kind, sources, ranges, settings, targets, rows, velocities);
}

void addPointField(KernelKind kind, const PointForces& sources,
                   const std::vector<IndexRange>& ranges, const Vec3& target,
                   const KernelSettings& settings, FieldValue& sum) {
  if (ranges.empty()) return;
  HWY_DYNAMIC_DISPATCH(addPointFieldSimd)(kind, sources, ranges, target, settings, sum);
}

Mat3 regularizedStokeslet(const Vec3& offset, double epsilon2) {
  return HWY_NAMESPACE::matrixOf<HWY_NAMESPACE::Stokeslet>(offset, Vec3::Zero(), epsilon2, {});
}

Mat3 wallImage(const Wall& wall, const Vec3& target, const Vec3& source, double epsilon2) {
  return HWY_NAMESPACE::matrixOf<HWY_NAMESPACE::WallImage>(target, source, epsilon2, wall);
}

}  // namespace stokeslet
#endif
