// Matrix-vector products with stored matrix blocks, in single or double precision.
#pragma once

#include "stokeslet/kernel/block_kernel.h"

namespace stokeslet {

/// Sets each result to a stored row of `BlockTile`s times one column of `vectors`, which has 3
/// numbers per tile. If `skewed`, each tile is followed by a `PointTile` with the skew-symmetric
/// part of its blocks. The sum is accumulated in double precision.
void multiplyBlocks(const double* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results);
void multiplyBlocks(const float* blocks, bool skewed, const Eigen::MatrixXd& vectors,
                    PointTile* results);

/// The dot product of `vector` with as many stored floats, accumulated in double precision.
double dotProduct(const float* stored, const Eigen::VectorXd& vector);

}  // namespace stokeslet
