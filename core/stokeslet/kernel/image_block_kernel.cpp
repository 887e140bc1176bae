#include "stokeslet/kernel/image_kernel.h"
#include "stokeslet/kernel/image_rule.h"
#include "stokeslet/kernel/mode_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/image_block_kernel.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/image_force-inl.h"
#include "stokeslet/kernel/rule_choice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

HWY_INLINE M3 scaled(V s, const M3& m) { return {s * m.x, s * m.y, s * m.z}; }

HWY_INLINE void addImageOfTriangle(const SameInAllLanes& triangle, const TriangleRule& rule,
                                   const MirroredTargets& at, const std::array<int, 3>& columns,
                                   int lane, const BlockSums& into) {
  const V3 fromOrigin = at.place - vectorAt(triangle, frame::kOrigin);
  const V3 side1 = vectorAt(triangle, frame::kSide1);
  const V3 side2 = vectorAt(triangle, frame::kSide2);
  std::array<M3, 3> sums;
  sums.fill({zero3(), zero3(), zero3()});
  for (const TriangleRule::Point& p : rule.points) {
    const V3 r = lessMultiple(lessMultiple(fromOrigin, all(p.a), side1), all(p.b), side2);
    const M3 m = imageBlock(r, at);
    HWY_UNROLL(3)
    for (int k = 0; k < 3; ++k) sums[k] = sums[k] + scaled(all(p.cornerWeights[k]), m);
  }
  const V half = triangle[frame::kArea] * all(1 / (16 * kPi));
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k) {
    const M3& m = sums[k];
    double* block = &into.symmetric[columns[k]][lane];
    addTo3(block, (half + half) * V3{m.x.x, m.y.y, m.z.z});
    addTo3(block + std::ptrdiff_t{3} * kLanes,
           half * V3{m.x.y + m.y.x, m.x.z + m.z.x, m.y.z + m.z.y});
    addTo3(&into.skew[columns[k]][lane], half * V3{m.z.y - m.y.z, m.x.z - m.z.x, m.y.x - m.x.y});
    if (into.ofNormal != nullptr)
      addTo3(&into.ofNormal[columns[k]][lane],
             (half + half) * (m * vectorAt(triangle, frame::kNormal)));
  }
}

void addImageBlocksSimd(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                        const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                        const BlockSums& sums) {
  const V splitDistance2 = all(squaredSplitDistance(settings.imageLadder));
  TriangleRule split;
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    const MirroredTargets at(load3(&targets[lane]), settings);
    Eigen::Matrix<double, 3, kWidth> mirrored;
    for (int i = 0; i < kWidth; ++i)
      mirrored.col(i) = settings.wall->mirror(pointInLane(targets, lane + i));
    for (const TriangleColumns& source : sources) {
      const double* numbers = frames[source.triangle].data();
      const SameInAllLanes triangle{numbers};
      const V3 r = at.place - vectorAt(triangle, frame::kCentroid);
      const V distance2 = (dot(r, r) + at.epsilon2) * triangle[frame::kInverseRadius2];
      const TriangleRule* rule = &split;
      if (hn::AllFalse(Tag(), distance2 < splitDistance2)) {
        rule = cheapestRule(settings.imageLadder, distance2);
      } else {
        splitRule(Vec3(numbers + frame::kSide1), Vec3(numbers + frame::kSide2),
                  (mirrored.colwise() - Vec3(numbers + frame::kOrigin)).eval(), settings, split);
      }
      addImageOfTriangle(triangle, *rule, at, source.column, lane, sums);
    }
  }
}

template <int kSets>
void sumImagePoints(const PointForces& sources, const std::vector<IndexRange>& ranges,
                    const KernelSettings& settings, const Eigen::MatrixXd& targets, IndexRange rows,
                    Index firstSet, Eigen::MatrixXd& velocities) {
  const Columns points(sources.points, 0);
  const Columns forces(sources.forces, 3 * firstSet);
  for (Index row = rows.begin; row < rows.end; row += kWidth) {
    const MirroredTargets at(Columns(targets, 0).from(row), settings);
    std::array<V3, kSets> sums;
    std::array<V, kSets> normals;
    sums.fill(zero3());
    normals.fill(all(0));
    for (const IndexRange& range : ranges) {
      for (Index j = range.begin; j < range.end; ++j) {
        const V3 r = at.place - points.inAllLanes(j);
        const ImageWeights w(r, at);
        HWY_UNROLL(3)
        for (int k = 0; k < kSets; ++k) {
          const V3 f = forces.inAllLanes(j + 3 * k * forces.stride);
          const V fr = dot(f, r);
          const V fn = dot(f, at.n);
          sums[k] = sums[k] + w.plain * f + (w.rr * fr + w.rn * fn) * r;
          normals[k] = normals[k] + w.nr * fr + w.nn * fn;
        }
      }
    }
    for (int k = 0; k < kSets; ++k) {
      const V3 sum = all(1 / (8 * kPi)) * at.reflected(sums[k] + normals[k] * at.n);
      addTo(&velocities(row, 3 * (firstSet + k)), sum.x);
      addTo(&velocities(row, 3 * (firstSet + k) + 1), sum.y);
      addTo(&velocities(row, 3 * (firstSet + k) + 2), sum.z);
    }
  }
}

void addImageVelocitiesSimd(const PointForces& sources, const std::vector<IndexRange>& ranges,
                            const KernelSettings& settings, const Eigen::MatrixXd& targets,
                            IndexRange rows, Eigen::MatrixXd& velocities) {
  const Index sets = sources.forces.cols() / 3;
  for (Index set = 0; set < sets;) {
    const bool three = set + 3 <= sets;
    (three ? sumImagePoints<3> : sumImagePoints<1>)(sources, ranges, settings, targets, rows, set,
                                                    velocities);
    set += three ? 3 : 1;
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addImageBlocksSimd);
HWY_EXPORT(addImageVelocitiesSimd);

void addImageBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                    const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                    BlockTile* columns, PointTile* skews) {
  addImageBlocks(targets, frames, sources, settings, {columns, skews, nullptr});
}

void addImageBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                    const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                    const BlockSums& sums) {
  HWY_DYNAMIC_DISPATCH(addImageBlocksSimd)(targets, frames, sources, settings, sums);
}

void addImageVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const KernelSettings& settings, const Eigen::MatrixXd& targets,
                        IndexRange rows, Eigen::MatrixXd& velocities) {
  if (ranges.empty()) return;
  HWY_DYNAMIC_DISPATCH(addImageVelocitiesSimd)
  (sources, ranges, settings, targets, rows, velocities);
}

}  // namespace stokeslet
#endif
