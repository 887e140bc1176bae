#pragma once

#include "stokeslet/operator/block_source.h"

namespace stokeslet {

/// How rows of blocks are kept: in the fewest bytes that meet a source's accuracy.
class TileFormat {
 public:
  explicit TileFormat(const BlockSource& source);

  /// For kLanes rows, in each column.
  std::size_t bytes() const;
  void store(const BlockRow& blocks, char* into) const;
  /// Sets each result to the row times a column of `vectors`, over `unit`.
  void multiply(const char* blocks, const Eigen::MatrixXd& vectors, PointTile* results) const;
  /// The entries', which keeps them within a float's range.
  double unit() const { return unit_; }

 private:
  bool single_;  // floats halve the memory and the time
  bool skewed_;
  double unit_;
};

}  // namespace stokeslet
