#pragma once

#include "stokeslet/kernel/block_kernel.h"

// Blocks for densities that hold a pressure. Each scalar mode adds, at some corners, a multiple of
// the facet's normal less a vector; its strength is read from the densities at some nodes.
namespace stokeslet {

/// Where the kernels add blocks, a column at a time. Those that are not wanted are null.
struct BlockSums {
  BlockTile* symmetric;
  PointTile* skew;
  PointTile* ofNormal;  ///< the velocity of a unit density along each facet's own normal
};

struct ModeLift {
  int place;
  double normal;
  Vec3 less;
};

struct ModeReading {
  int mode;
  int place;
  Vec3 weight;
};

/// As addTriangleBlocks and addImageBlocks, with `ofNormal`.
void addTriangleBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                       const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                       const BlockSums& sums);
void addImageBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                    const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                    const BlockSums& sums);

/// Finds each lift's velocity from its column, and adds it to the columns that it reads. A
/// reading's `mode` is the number of a lift, and `modes` has room for one each.
void addModes(const std::vector<ModeLift>& lifts, const std::vector<ModeReading>& readings,
              const BlockSums& sums, PointTile* modes);

}  // namespace stokeslet
