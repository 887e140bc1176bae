#pragma once

#include <vector>

#include "fmm/cluster_tree.h"
#include "kernel/single_loops.h"

namespace stokeslet {

/// A treecode that evaluates the flow of a known density. Far clusters act through their skeletons.
class Treecode {
 public:
  Treecode(const Sources& sources, KernelSettings settings, const Ranks& ranks,
           const Progress& progress);

  /// Adds one of the domain's terms at up to `kGroup` targets. Only the targets whose bits are set
  /// in `chosen` are evaluated. `near` must cover all elements.
  void add(const Domain& domain, int term, const SourceRun& near,
           const Eigen::Ref<const Vectors>& targets, std::uint32_t chosen, FieldValue* sums) const;
  const ClusterTree& tree() const { return tree_; }
  /// The equivalent forces on all skeletons of `tree()`.
  const Eigen::MatrixXd& forces() const { return forces_; }

 private:
  struct Walk;
  struct Node {
    Vec3 center;
    double
        alwaysFarDistance2;    // squared distance from `center` beyond which a target is always far
    double neverFarDistance2;  // squared distance from `center` within which a target is never far
    int child;
  };

  void keepInSingles();
  void addLeaf(const ClusterTree::Cluster& leaf, std::uint32_t chosen, Walk& walk) const;
  bool isFar(int cluster, const Vec3& place) const;

  KernelSettings settings_;
  ClusterTree tree_;
  std::vector<Node> nodes_;
  Eigen::MatrixXd forces_;
  // The remaining members are used only if single precision suffices.
  Arena room_;
  std::vector<SingleForces> skeletons_;
  std::vector<Sources::Bundle> bundles_;
};

}  // namespace stokeslet
