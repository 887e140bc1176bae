// Assembly of the single-layer matrix on flat triangles: the 3 × 3 influence blocks of a linear
// density, for `kLanes` targets at a time.
#pragma once

#include <array>
#include <vector>

#include "kernel/settings.h"
#include "kernel/triangle_frame.h"

namespace stokeslet {

/// `kLanes` points or vectors in structure-of-arrays layout: all x, all y, all z.
using PointTile = std::array<double, std::size_t{3} * kLanes>;

/// Lane i holds the point `indices[i]`. Lanes from `used` on repeat the last point.
PointTile makePointTile(const Vectors& points, const int* indices, int used);

inline Vec3 pointInLane(const PointTile& tile, int lane) {
  return {tile[lane], tile[kLanes + lane], tile[2 * kLanes + lane]};
}

/// The symmetric 3 × 3 blocks of `kLanes` targets in structure-of-arrays layout: xx, yy, zz, xy,
/// xz, yz.
constexpr int kBlockEntries = 6;
using BlockTile = std::array<double, std::size_t{kBlockEntries} * kLanes>;

Mat3 blockInLane(const BlockTile& tile, int lane);

/// A triangle, and the block column to which each of its corners contributes.
struct TriangleColumns {
  int triangle;
  std::array<int, 3> column;
};

/// The arrays to which blocks are added, with one entry per block column. Arrays that are not
/// wanted are null.
struct BlockSums {
  BlockTile* symmetric;
  PointTile* skew;      ///< the skew-symmetric part maps f to skew × f
  PointTile* ofNormal;  ///< the velocity due to a unit density along each triangle's own normal
};

/// Adds to each corner's block column the blocks that map the force density at that corner to the
/// velocities at the targets. `sums.skew` is needed only if the kernel is not symmetric.
void addTriangleBlocks(KernelKind kind, const PointTile& targets,
                       const std::vector<TriangleFrame>& frames,
                       const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                       const BlockSums& sums);

}  // namespace stokeslet
