#include "stokeslet/kernel/block_kernel.h"

#include <algorithm>

#include "stokeslet/kernel/mode_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stokeslet/kernel/block_kernel.cpp"
#include <hwy/foreach_target.h>

#include "stokeslet/kernel/closed_form-inl.h"
#include "stokeslet/kernel/rule_choice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

HWY_INLINE void addBlock(V weight, const Symmetric& block, double* to) {
  const std::array<V, kBlockEntries> entries{block.xx, block.yy, block.zz,
                                             block.xy, block.xz, block.yz};
  HWY_UNROLL(6)
  for (std::ptrdiff_t e = 0; e < kBlockEntries; ++e) addTo(to + e * kLanes, weight * entries[e]);
}

/// The accumulators of a triangle's three corners, for one SIMD vector of lanes.
struct CornerSums {
  std::array<double*, 3> blocks;
  std::array<double*, 3> ofNormal;
};

/// Handles three of a block's six entries at a time, so that the three corners' sums stay in
/// registers.
template <bool kNormal, bool kDiagonal>
HWY_INLINE void addWeightedSums(const SameInAllLanes& triangle, const TriangleRule& rule,
                                const V3* values, V weight, const CornerSums& corners) {
  std::array<V3, 3> sums{zero3(), zero3(), zero3()};
  for (const TriangleRule::Point& p : rule.points) {
    const V3& value = *values++;
    HWY_UNROLL(3)
    for (int k = 0; k < 3; ++k) sums[k] = sums[k] + all(p.cornerWeights[k]) * value;
  }
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k)
    addTo3(corners.blocks[k] + (kDiagonal ? 0 : 3 * kLanes), weight * sums[k]);
  if constexpr (kNormal) {
    const V3 n = weight * vectorAt(triangle, frame::kNormal);
    HWY_UNROLL(3)
    for (int k = 0; k < 3; ++k) {
      const V3& s = sums[k];
      const V3 before = load3(corners.ofNormal[k]);
      store3(kDiagonal ? before + V3{s.x * n.x, s.y * n.y, s.z * n.z}
                       : before + V3{s.x * n.y, s.x * n.x, s.y * n.x} +
                             V3{s.y * n.z, s.z * n.z, s.z * n.y},
             corners.ofNormal[k]);
    }
  }
}

template <bool kNormal>
HWY_INLINE void addGaussBlocks(const SameInAllLanes& triangle, const V3& target,
                               const RuleChoice& choice, V weight, const CornerSums& corners) {
  const V3 r = target - vectorAt(triangle, frame::kOrigin);
  const V3 side1 = vectorAt(triangle, frame::kSide1);
  const V3 side2 = vectorAt(triangle, frame::kSide2);
  std::array<V3, TriangleRule::kMostPoints> diagonals;
  std::array<V3, TriangleRule::kMostPoints> others;
  int i = 0;
  for (const TriangleRule::Point& p : choice.rule->points) {
    const Symmetric s =
        stokeslet(lessMultiple(lessMultiple(r, all(p.a), side1), all(p.b), side2), choice.epsilon2);
    diagonals[i] = {s.xx, s.yy, s.zz};
    others[i++] = {s.xy, s.xz, s.yz};
  }
  addWeightedSums<kNormal, true>(triangle, *choice.rule, diagonals.data(), weight, corners);
  addWeightedSums<kNormal, false>(triangle, *choice.rule, others.data(), weight, corners);
}

// Kept out of line, so that its many registers do not slow the Gauss loop.
template <bool kNormal>
HWY_NOINLINE HWY_FLATTEN void addClosedFormBlocks(const SameInAllLanes& triangle, const V3& target,
                                                  const V& closed, const V& epsilon2,
                                                  const CornerSums& corners) {
  const std::array<Symmetric, 3> blocks =
      closedFormBlocks(triangle, closedFormTarget(triangle, target, closed), epsilon2);
  HWY_UNROLL(3)
  for (int k = 0; k < 3; ++k) {
    const V weight = closed * all(1 / (8 * kPi));
    addBlock(weight, blocks[k], corners.blocks[k]);
    if constexpr (kNormal)
      addTo3(corners.ofNormal[k], blocks[k] * (weight * vectorAt(triangle, frame::kNormal)));
  }
}

template <bool kNormal>
HWY_FLATTEN void sumBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                           const std::vector<TriangleColumns>& sources,
                           const KernelSettings& settings, const BlockSums& sums) {
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  for (const TriangleColumns& source : sources) {
    const SameInAllLanes triangle{frames[source.triangle].data()};
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const V3 target = load3(&targets[lane]);
      CornerSums corners{};
      HWY_UNROLL(3)
      for (int k = 0; k < 3; ++k) {
        corners.blocks[k] = &sums.symmetric[source.column[k]][lane];
        if constexpr (kNormal) corners.ofNormal[k] = &sums.ofNormal[source.column[k]][lane];
      }
      const RuleChoice choice = chooseRule(triangle, target, epsilon2, settings.ladder);
      if (choice.rule != nullptr) {
        addGaussBlocks<kNormal>(
            triangle, target, choice,
            (all(1) - choice.closed) * triangle[frame::kArea] * all(1 / (8 * kPi)), corners);
      }
      if (choice.anyClosed)
        addClosedFormBlocks<kNormal>(triangle, target, choice.closed, epsilon2, corners);
    }
  }
}

void addTriangleBlocksSimd(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                           const std::vector<TriangleColumns>& sources,
                           const KernelSettings& settings, const BlockSums& sums) {
  (sums.ofNormal != nullptr ? sumBlocks<true> : sumBlocks<false>)(targets, frames, sources,
                                                                  settings, sums);
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addTriangleBlocksSimd);

void addTriangleBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                       const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                       BlockTile* columns) {
  addTriangleBlocks(targets, frames, sources, settings, {columns, nullptr, nullptr});
}

void addTriangleBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                       const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                       const BlockSums& sums) {
  HWY_DYNAMIC_DISPATCH(addTriangleBlocksSimd)(targets, frames, sources, settings, sums);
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
