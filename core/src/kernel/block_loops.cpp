#include "kernel/block_loops.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/block_loops.cpp"
#include <hwy/foreach_target.h>

#include "kernel/closed_form-inl.h"
#include "kernel/kernels-inl.h"
#include "kernel/rule_choice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

/// The accumulators of a triangle's three corners, for one SIMD vector of lanes.
struct CornerSums {
  std::array<double*, 3> symmetric, skew, ofNormal;
};

/// Adds the product of one part of a block (see tensors-inl.h) with `n` to `sum`.
template <int kPart>
HWY_INLINE V3 plusPartProduct(const V3& sum, const V3& s, const V3& n) {
  if constexpr (kPart == 0) return sum + V3{s.x * n.x, s.y * n.y, s.z * n.z};
  if constexpr (kPart == 2) return sum + cross(s, n);
  return sum + V3{s.x * n.y, s.x * n.x, s.y * n.x} + V3{s.y * n.z, s.z * n.z, s.z * n.y};
}

using RulePoint = const TriangleRule::Point*;

/// Handles three of a block's entries at a time, so that the three corners' sums stay in registers.
template <bool kNormal, int kPart>
HWY_INLINE void addWeightedSums(const SameInAllLanes& triangle, RulePoint begin, RulePoint end,
                                const V3* values, V weight, const CornerSums& corners) {
  std::array<V3, 3> sums{zero3(), zero3(), zero3()};
  for (RulePoint p = begin; p != end; ++p, ++values) {
    HWY_UNROLL(3)
    for (int k = 0; k < 3; ++k) sums[k] = sums[k] + all(p->cornerWeights[k]) * *values;
  }
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k)
    addTo3(kPart < 2 ? corners.symmetric[k] + 3 * kLanes * kPart : corners.skew[k],
           weight * sums[k]);
  if constexpr (kNormal) {
    const V3 n = weight * vectorAt(triangle, frame::kNormal);
    HWY_UNROLL(3)
    for (int k = 0; k < 3; ++k)
      store3(plusPartProduct<kPart>(load3(corners.ofNormal[k]), sums[k], n), corners.ofNormal[k]);
  }
}

template <class Kernel, bool kNormal>
HWY_INLINE void addGaussBlocks(const SameInAllLanes& triangle, const Target<V>& target,
                               const RuleChoice& choice, const CornerSums& corners) {
  const V weight = (1 - choice.near) * triangle[frame::kArea] * all(1 / (8 * kPi));
  const TriangleOffsets offsets(triangle, target.point);
  std::array<std::array<V3, TriangleRule::kMostPoints>, Kernel::kEntries / 3> values;
  RulePoint begin = choice.rule->points.data();
  const RulePoint last = begin + choice.rule->points.size();
  // Only a subdivided rule can have more points than `values` holds.
  do {
    const RulePoint end = Kernel::kMirrored && last - begin > TriangleRule::kMostPoints
                              ? begin + TriangleRule::kMostPoints
                              : last;
    int i = 0;
    for (RulePoint p = begin; p != end; ++p, ++i) {
      const V3 r = offsets.from(all(p->a), all(p->b));
      auto block = Kernel::tensor(makeOffset(r, choice.epsilon2), target).block();
      HWY_UNROLL(3)
      for (int part = 0; part < Kernel::kEntries / 3; ++part) values[part][i] = block[part];
    }
    addWeightedSums<kNormal, 0>(triangle, begin, end, values[0].data(), weight, corners);
    addWeightedSums<kNormal, 1>(triangle, begin, end, values[1].data(), weight, corners);
    if constexpr (Kernel::kEntries == 9)
      addWeightedSums<kNormal, 2>(triangle, begin, end, values[2].data(), weight, corners);
    begin = end;
  } while (begin != last);
}

// Kept out of line, so that its many registers do not slow the Gauss loop.
template <class Kernel, bool kNormal>
HWY_NOINLINE HWY_FLATTEN void addClosedFormBlocks(const SameInAllLanes& triangle, const V3& target,
                                                  const V& near, const V& epsilon2,
                                                  const CornerSums& corners) {
  const std::array<Symmetric, 3> blocks = closedFormBlocks(Kernel(), triangle, target, epsilon2);
  const V weight = 1 / (8 * kPi) * near;
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k) {
    addTo3(corners.symmetric[k], weight * blocks[k].diagonal);
    addTo3(corners.symmetric[k] + 3 * kLanes, weight * blocks[k].off);
    if constexpr (kNormal)
      addTo3(corners.ofNormal[k], blocks[k] * (weight * vectorAt(triangle, frame::kNormal)));
  }
}

template <class Kernel, bool kNormal>
HWY_NOINLINE HWY_FLATTEN void sumBlocks(const PointTile& targets,
                                        const std::vector<TriangleFrame>& frames,
                                        const std::vector<TriangleColumns>& sources,
                                        const KernelSettings& settings, const BlockSums& sums) {
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  TriangleRule subdivided;
  for (const TriangleColumns& source : sources) {
    const SameInAllLanes triangle{frames[source.triangle].data()};
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      Target<V> target = makeTarget<Kernel>(load3(&targets[lane]), settings.wall);
      CornerSums corners;
      HWY_UNROLL(3)
      for (int k = 0; k < 3; ++k) {
        corners.symmetric[k] = &sums.symmetric[source.column[k]][lane];
        if constexpr (Kernel::kEntries == 9) corners.skew[k] = &sums.skew[source.column[k]][lane];
        if constexpr (kNormal) corners.ofNormal[k] = &sums.ofNormal[source.column[k]][lane];
      }
      RuleChoice choice = chooseRule<Kernel>(triangle, target.point, epsilon2, settings);
      if (Kernel::kMirrored && choice.anyNear) {
        subdivide(triangle, target.point, kWidth, settings, subdivided);
        choice = {&subdivided, false, all(0), epsilon2};
      }
      if (choice.rule != nullptr)
        addGaussBlocks<Kernel, kNormal>(triangle, target, choice, corners);
      if constexpr (!Kernel::kMirrored) {
        if (choice.anyNear)
          addClosedFormBlocks<Kernel, kNormal>(
              triangle, closedFormTarget(triangle, target.point, choice.near), choice.near,
              epsilon2, corners);
      }
    }
  }
}

void addTriangleBlocksSimd(KernelKind kind, const PointTile& targets,
                           const std::vector<TriangleFrame>& frames,
                           const std::vector<TriangleColumns>& sources,
                           const KernelSettings& settings, const BlockSums& sums) {
  withKernel(kind, [&](auto kernel) HWY_ATTR {
    using Kernel = decltype(kernel);
    const auto loop = sums.ofNormal != nullptr ? sumBlocks<Kernel, true> : sumBlocks<Kernel, false>;
    loop(targets, frames, sources, settings, sums);
  });
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addTriangleBlocksSimd);

void addTriangleBlocks(KernelKind kind, const PointTile& targets,
                       const std::vector<TriangleFrame>& frames,
                       const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                       const BlockSums& sums) {
  HWY_DYNAMIC_DISPATCH(addTriangleBlocksSimd)(kind, targets, frames, sources, settings, sums);
}

PointTile makePointTile(const Vectors& points, const int* indices, int used) {
  PointTile tile{};
  for (int lane = 0; lane < kLanes; ++lane) {
    for (int axis = 0; axis < 3; ++axis) {
      tile[axis * kLanes + lane] = points(axis, indices[std::min(lane, used - 1)]);
    }
  }
  return tile;
}

Mat3 blockInLane(const BlockTile& tile, int lane) {
  const auto at = [&](int entry) { return tile[entry * kLanes + lane]; };
  Mat3 block;
  block << at(0), at(3), at(4), at(3), at(1), at(5), at(4), at(5), at(2);
  return block;
}

}  // namespace stokeslet
#endif
