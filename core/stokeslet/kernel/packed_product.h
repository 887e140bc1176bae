#pragma once

#include <cstdint>

#include "stokeslet/kernel/block_kernel.h"

namespace stokeslet {

/// kLanes whole 3 × 3 blocks, each in seven words: nine numbers of 24 bits and their exponent. That
/// is as precise as floats, in less memory, and a product is bound by memory.
using PackedTile = std::array<std::int32_t, std::size_t{7} * kLanes>;

/// Packs so many columns, times `unit`, which must bring them within a float's range.
void packBlocks(const BlockTile* symmetric, const PointTile* skew, Index columns, double unit,
                PackedTile* into);

/// As multiplyBlocks.
void multiplyPacked(const PackedTile* blocks, const Eigen::MatrixXd& vectors, PointTile* results);

}  // namespace stokeslet
