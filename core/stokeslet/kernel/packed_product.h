// Compressed storage of non-symmetric matrix blocks, and matrix-vector products with them.
#pragma once

#include <cstdint>

#include "stokeslet/kernel/block_kernel.h"

namespace stokeslet {

/// `kLanes` full 3 × 3 blocks in block floating point. Each takes seven 32-bit words: nine 24-bit
/// mantissas and a shared exponent. That is as precise as floats in less memory, and the product is
/// limited by memory bandwidth.
using PackedTile = std::array<std::int32_t, std::size_t{7} * kLanes>;

/// Packs `columns` block columns, multiplied by `unit`, which must bring them within the range of a
/// float.
void packBlocks(const BlockTile* symmetric, const PointTile* skew, Index columns, double unit,
                PackedTile* into);

/// Like `multiplyBlocks`, for packed blocks.
void multiplyPacked(const PackedTile* blocks, const Eigen::MatrixXd& vectors, PointTile* results);

}  // namespace stokeslet
