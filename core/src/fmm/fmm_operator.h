#pragma once

#include <memory>
#include <vector>

#include "fmm/block_matrix.h"
#include "fmm/cluster_tree.h"

namespace stokeslet {

class FarImageSum;
class MergedImages;

/// The single-layer operator, applied by a kernel-independent FMM. Time and memory grow about
/// linearly with the number of elements.
///
/// Interactions between a cluster of nodes and a nearby cluster of elements are integrated and
/// stored. Well-separated clusters interact through their skeletons, and the kernel is re-evaluated
/// in every product. In a periodic cell the sources are repeated for each near periodic image.
class FmmOperator : public LinearOperator {
 public:
  /// Only for methods whose integrals are exact. Throws before allocating if the operator does not
  /// fit in memory.
  FmmOperator(const BlockSource& source, const Progress& progress);

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override;
  double bytes() const override;

 private:
  struct Pairs;
  struct FarRun {
    Vec3 shift;  // of the sources' periodic image
    std::vector<IndexRange> ranges;
  };

  void activateImages(const Periods& periods);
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
  std::vector<std::vector<int>> inputsOfLeaf_;  // for each source leaf, its `FarSources::sources`
  std::vector<std::vector<FarRun>> farRuns_;    // for each target cluster
  std::unique_ptr<BlockMatrix> near_;
  std::shared_ptr<FarImageSum> images_;
  std::vector<Index> imageSources_;  // the skeleton rows on which `images_` acts
  std::vector<Index> imageTargets_;
  std::shared_ptr<const MergedImages> merged_;
};

}  // namespace stokeslet
