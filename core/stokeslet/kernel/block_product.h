#pragma once

#include "stokeslet/kernel/block_kernel.h"

namespace stokeslet {

/// Sets `result` to a row of `columns` stored BlockTiles times a vector of 3 numbers a column.
/// The sum is in double precision either way.
void multiplyBlocks(const double* blocks, int columns, const double* vector, PointTile& result);
void multiplyBlocks(const float* blocks, int columns, const double* vector, PointTile& result);

}  // namespace stokeslet
