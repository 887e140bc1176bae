#pragma once

#include <memory>
#include <vector>

#include "stokeslet/kernel/block_kernel.h"
#include "stokeslet/operator/discretization.h"

namespace stokeslet {

/// Some triangles, and the nodes that they touch as the columns of a block of the matrix.
struct ColumnSet {
  std::vector<TriangleColumns> triangles;
  std::vector<int> nodes;
};

/// Fills blocks of the matrix that takes force densities to velocities at unit viscosity.
/// The physics reaches the linear algebra through this class alone.
class BlockSource {
 public:
  BlockSource(std::shared_ptr<const Discretization> discretization, double regularization,
              double tolerance);
  /// The closed form at every distance, although far away it is slower and cancels: a baseline.
  static BlockSource closedFormOnly(std::shared_ptr<const Discretization> discretization);

  const Discretization& discretization() const { return *discretization_; }
  const KernelSettings& settings() const { return settings_; }

  /// The same with cheaper rules, if they hold to this tolerance.
  BlockSource loosened(double tolerance) const;

  /// The columns start with `firstNodes`.
  ColumnSet columnsOf(const std::vector<int>& triangles,
                      const std::vector<int>& firstNodes = {}) const;
  /// Every triangle, with column i for node i.
  ColumnSet allColumns() const;

  /// Sets blocks[c] to the rows of `used` ≤ kLanes target nodes in column c.
  void fill(const int* targetNodes, int used, const ColumnSet& columns,
            std::vector<BlockTile>& blocks) const;

 private:
  void refineSelfTerms(const PointTile& targets, const int* targetNodes, int used,
                       const ColumnSet& columns, std::vector<BlockTile>& blocks) const;

  std::shared_ptr<const Discretization> discretization_;
  KernelSettings settings_;
  std::shared_ptr<std::vector<TriangleFrame>> frames_;  // shared by copies
};

}  // namespace stokeslet
