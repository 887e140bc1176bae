#pragma once

#include <memory>
#include <vector>

#include "stokeslet/operator/block_matrix.h"
#include "stokeslet/operator/cluster_tree.h"

namespace stokeslet {

class ImageOperator;
class MergedImages;

/// The operator in time and memory that grow with the number of cells, not its square.
///
/// Near pairs of a cluster of nodes and a cluster of cells are integrated and stored. Far pairs
/// act through their skeletons, with the kernel evaluated afresh at each product. In a periodic
/// cell the sources come once for each near image.
class FastOperator : public LinearOperator {
 public:
  /// For the methods whose integrals are exact. Refuses what does not fit in memory before
  /// allocating it.
  FastOperator(const BlockSource& source, const Progress& progress);

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  double bytes() const override;

 private:
  struct Pairs;
  struct FarRun {
    Vec3 shift;  // of the sources' image
    std::vector<IndexRange> ranges;
  };

  Pairs findPairs(const std::vector<Vec3>& shifts);
  void addFarRun(const FarRun& run, IndexRange rows, const Eigen::MatrixXd& forces,
                 Eigen::MatrixXd& velocities) const;
  void divideTargets(const Pairs& pairs);
  void listFarPairs(const Pairs& pairs);
  Eigen::MatrixXd skeletonForces(const Eigen::MatrixXd& vectors) const;

  std::shared_ptr<const Element> element_;
  std::shared_ptr<const Domain> domain_;
  KernelSettings settings_;
  Ranks ranks_;
  ClusterTree sources_;
  ClusterTree targets_;
  std::vector<std::vector<int>> inputsOfLeaf_;  // the element's far sources
  std::vector<std::vector<FarRun>> farRuns_;    // for each cluster of targets
  std::unique_ptr<BlockMatrix> near_;
  std::shared_ptr<ImageOperator> images_;
  std::shared_ptr<const MergedImages> merged_;
};

}  // namespace stokeslet
