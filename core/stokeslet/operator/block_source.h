#pragma once

#include <memory>
#include <vector>

#include "stokeslet/base/ranks.h"
#include "stokeslet/kernel/block_kernel.h"
#include "stokeslet/operator/discretization.h"

namespace stokeslet {

/// Some triangles, and the nodes that they touch as the columns of a block of the matrix.
struct ColumnSet {
  std::vector<TriangleColumns> triangles;
  std::vector<int> nodes;
};

/// The blocks of kLanes rows, in each of some columns.
struct BlockRow {
  std::vector<BlockTile> symmetric;
  std::vector<PointTile> skew;  ///< empty without a wall

  Mat3 at(Index column, int lane) const {
    const Mat3 block = blockInLane(symmetric[column], lane);
    return skew.empty() ? block : Mat3(block + crossMatrix(pointInLane(skew[column], lane)));
  }
};

/// Fills blocks of the matrix that takes force densities to velocities at unit viscosity.
/// The physics reaches the linear algebra through this class alone.
class BlockSource {
 public:
  BlockSource(std::shared_ptr<const Discretization> discretization, double regularization,
              double tolerance, const std::optional<Wall>& wall = {}, Ranks ranks = {});
  /// The closed form at every distance, although far away it is slower and cancels: a baseline.
  static BlockSource closedFormOnly(std::shared_ptr<const Discretization> discretization);

  const Discretization& discretization() const { return *discretization_; }
  const KernelSettings& settings() const { return settings_; }

  /// Those among which what is built from these blocks is divided.
  const Ranks& ranks() const { return ranks_; }
  /// The same with cheaper rules, if they hold to this tolerance.
  BlockSource loosened(double tolerance) const;

  /// The columns start with `firstNodes`.
  ColumnSet columnsOf(const std::vector<int>& triangles,
                      const std::vector<int>& firstNodes = {}) const;
  /// Every triangle, with column i for node i.
  ColumnSet allColumns() const;

  /// The rows of `used` ≤ kLanes target nodes.
  void fill(const int* targetNodes, int used, const ColumnSet& columns, BlockRow& blocks) const;

 private:
  void refineSelfTerms(const PointTile& targets, const int* targetNodes, int used,
                       const ColumnSet& columns, std::vector<BlockTile>& blocks) const;

  std::shared_ptr<const Discretization> discretization_;
  KernelSettings settings_;
  Ranks ranks_;
  std::shared_ptr<std::vector<TriangleFrame>> frames_;  // shared by copies
};

}  // namespace stokeslet
