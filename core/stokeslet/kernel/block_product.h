#pragma once

#include "stokeslet/kernel/block_kernel.h"

namespace stokeslet {

/// Sets each result to a row of stored BlockTiles times a column of `vectors`: 3 numbers a tile.
/// If `skewed`, a PointTile with the block's skew part follows each. The sum is in double
/// precision.
void multiplyBlocks(const double* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results);
void multiplyBlocks(const float* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results);

/// Of `vector` and as many stored floats, in double precision.
double dotProduct(const float* stored, const Eigen::VectorXd& vector);

}  // namespace stokeslet
