#pragma once

#include <vector>

#include "stokeslet/kernel/single_kernel.h"
#include "stokeslet/operator/cluster_tree.h"

namespace stokeslet {

/// Sums a known density by a tree, in which far clusters act through their skeletons.
class FarField {
 public:
  FarField(const Sources& sources, KernelSettings settings, const Ranks& ranks,
           const Progress& progress);

  /// Adds one of the domain's terms at up to kGroup targets, of which those count whose bits are in
  /// `chosen`. `near` has all the cells.
  void add(const Domain& domain, int term, const SourceRun& near,
           const Eigen::Ref<const Vectors>& targets, std::uint32_t chosen, FieldValue* sums) const;
  const ClusterTree& tree() const { return tree_; }
  /// On all its skeletons.
  const Eigen::MatrixXd& forces() const { return forces_; }

 private:
  struct Walk;
  struct Node {
    Vec3 center;
    double surely2;  // the squared distances from there beyond which it is far, and within
    double never2;   // which it is not
    int child;
  };

  void keepInSingles();
  void addLeaf(const ClusterTree::Cluster& leaf, std::uint32_t chosen, Walk& walk) const;
  bool isFar(int cluster, const Vec3& place) const;

  KernelSettings settings_;
  ClusterTree tree_;
  std::vector<Node> nodes_;
  Eigen::MatrixXd forces_;
  // If floats suffice.
  Arena room_;
  std::vector<SingleForces> skeletons_;
  std::vector<Sources::Bundle> bundles_;
};

}  // namespace stokeslet
