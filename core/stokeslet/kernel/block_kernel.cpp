#include "stokeslet/kernel/block_kernel.h"

#include <algorithm>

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

/// The three corners' blocks for a triangle of unit area.
HWY_INLINE std::array<Symmetric, 3> gaussBlocks(const SameInAllLanes& triangle, const V3& target,
                                                const RuleChoice& choice) {
  const V3 r = target - vectorAt(triangle, frame::kOrigin);
  const V3 side1 = vectorAt(triangle, frame::kSide1);
  const V3 side2 = vectorAt(triangle, frame::kSide2);
  const Symmetric zero{all(0), all(0), all(0), all(0), all(0), all(0)};
  std::array<Symmetric, 3> blocks{zero, zero, zero};
  for (const TriangleRule::Point& p : choice.rule->points) {
    const Symmetric s = stokeslet(r - all(p.a) * side1 - all(p.b) * side2, choice.epsilon2);
    blocks[0] = blocks[0] + all(p.weight * (1 - p.a - p.b)) * s;
    blocks[1] = blocks[1] + all(p.weight * p.a) * s;
    blocks[2] = blocks[2] + all(p.weight * p.b) * s;
  }
  return blocks;
}

HWY_FLATTEN void addTriangleBlocksSimd(const PointTile& targets,
                                       const std::vector<TriangleFrame>& frames,
                                       const std::vector<TriangleColumns>& sources,
                                       const KernelSettings& settings, BlockTile* columns) {
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  const V scale = all(1 / (8 * kPi));
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    const V3 target = load3(&targets[lane]);
    for (const TriangleColumns& source : sources) {
      const SameInAllLanes triangle{frames[source.triangle].data()};
      const RuleChoice choice = chooseRule(triangle, target, epsilon2, settings.ladder);
      if (choice.rule != nullptr) {
        const std::array<Symmetric, 3> blocks = gaussBlocks(triangle, target, choice);
        const V weight = (all(1) - choice.closed) * triangle[frame::kArea] * scale;
        HWY_UNROLL(3)
        for (int k = 0; k < 3; ++k) addBlock(weight, blocks[k], &columns[source.column[k]][lane]);
      }
      if (choice.anyClosed) {
        const std::array<Symmetric, 3> blocks =
            closedFormBlocks(triangle, closedFormTarget(triangle, target, choice.closed), epsilon2);
        const V weight = choice.closed * scale;
        HWY_UNROLL(3)
        for (int k = 0; k < 3; ++k) addBlock(weight, blocks[k], &columns[source.column[k]][lane]);
      }
    }
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addTriangleBlocksSimd);

void addTriangleBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                       const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                       BlockTile* columns) {
  HWY_DYNAMIC_DISPATCH(addTriangleBlocksSimd)(targets, frames, sources, settings, columns);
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
