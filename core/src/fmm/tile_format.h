#pragma once

#include "fmm/block_source.h"

namespace stokeslet {

/// The storage format for rows of matrix blocks: the most compact one that meets the accuracy of a
/// `BlockSource`.
class TileFormat {
 public:
  explicit TileFormat(const BlockSource& source);

  /// The size of one tile: the blocks of `kLanes` rows in one column.
  std::size_t bytes() const;
  void store(const BlockRow& blocks, char* into) const;
  /// Sets each result to the stored rows times one column of `vectors`, divided by `unit()`.
  void multiply(const char* blocks, const Eigen::MatrixXd& vectors, PointTile* results) const;
  /// The scale factor of the stored entries, which keeps them within the range of a float.
  double unit() const { return unit_; }

 private:
  bool single_;  // floats halve the memory and the time
  bool skewed_;
  double unit_;
};

}  // namespace stokeslet
