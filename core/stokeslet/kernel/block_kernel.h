#pragma once

#include <array>
#include <vector>

#include "stokeslet/kernel/settings.h"
#include "stokeslet/kernel/triangle_frame.h"

namespace stokeslet {

/// kLanes points side by side: all x, all y, all z.
using PointTile = std::array<double, std::size_t{3} * kLanes>;

/// Lane i holds the point `indices[i]`; spare lanes repeat the last.
PointTile makePointTile(const Vectors& points, const int* indices, int used);

inline Vec3 pointInLane(const PointTile& tile, int lane) {
  return {tile[lane], tile[kLanes + lane], tile[2 * kLanes + lane]};
}

/// The symmetric 3 × 3 blocks of kLanes targets side by side: xx, yy, zz, xy, xz, yz.
constexpr int kBlockEntries = 6;
using BlockTile = std::array<double, std::size_t{kBlockEntries} * kLanes>;

Mat3 blockInLane(const BlockTile& tile, int lane);

/// A triangle, and which column of blocks each of its corners adds to.
struct TriangleColumns {
  int triangle;
  std::array<int, 3> column;
};

/// Adds, to columns[c], the matrices that take the force density at corner c to the targets'
/// velocities.
void addTriangleBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                       const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                       BlockTile* columns);

}  // namespace stokeslet
