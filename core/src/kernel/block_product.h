// Matrix-vector products with stored matrix blocks, in double or single precision, or packed.
#pragma once

#include <cstdint>

#include "kernel/block_loops.h"

namespace stokeslet {

/// Sets each result to a stored row of `BlockTile`s times one column of `vectors`, which has 3
/// numbers per tile. If `skewed`, each tile is followed by a `PointTile` with the skew-symmetric
/// part of its blocks. The sum is accumulated in double precision.
void multiplyBlocks(const double* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results);
void multiplyBlocks(const float* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results);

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

/// The dot product of `vector` with as many stored floats, accumulated in double precision.
double dotProduct(const float* stored, const Eigen::VectorXd& vector);

}  // namespace stokeslet
