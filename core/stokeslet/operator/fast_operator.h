#pragma once

#include <memory>
#include <vector>

#include "stokeslet/operator/block_matrix.h"
#include "stokeslet/operator/cluster_tree.h"

namespace stokeslet {

/// The operator in time and memory that grow with the number of cells, not its square.
///
/// Near pairs of a cluster of nodes and a cluster of cells are integrated and stored. Far pairs
/// act through their skeletons, with the kernel evaluated afresh at each product.
class FastOperator : public LinearOperator {
 public:
  /// For the methods whose integrals are exact. Refuses what does not fit in memory before
  /// allocating it.
  FastOperator(const BlockSource& source, const Progress& progress);

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  double bytes() const override;

 private:
  struct Pairs;

  Pairs findPairs();
  void divideTargets(const Pairs& pairs);
  Eigen::MatrixXd skeletonForces(const Eigen::MatrixXd& vectors) const;

  std::shared_ptr<const Element> element_;
  std::shared_ptr<const Domain> domain_;
  KernelSettings settings_;
  Ranks ranks_;
  ClusterTree sources_;
  ClusterTree targets_;
  std::vector<std::vector<int>> inputsOfLeaf_;      // the element's far sources
  std::vector<std::vector<IndexRange>> farRanges_;  // for each cluster of targets
  std::unique_ptr<BlockMatrix> near_;
};

}  // namespace stokeslet
