#pragma once

#include <memory>
#include <vector>

#include "stokeslet/operator/block_source.h"
#include "stokeslet/solver/dense_lu.h"

namespace stokeslet {

/// The operator for densities that are uniform on groups of nodes, roughly: each group is a few
/// blobs. Vectors have three rows a node or a group, and any number of columns.
class CoarseLevel {
 public:
  CoarseLevel() = default;
  /// The groups are clusters of `tree`, a bisection of the nodes.
  CoarseLevel(const BlockSource& source, const Bisection& tree, const Progress& progress);

  /// Over each group, by area.
  Eigen::MatrixXd means(const Eigen::MatrixXd& onNodes) const;
  Eigen::MatrixXd spread(const Eigen::MatrixXd& onGroups) const;
  /// From mean velocities to densities.
  Eigen::MatrixXd solve(const Eigen::MatrixXd& velocities) const { return lu_->solve(velocities); }
  /// What to add to some densities for their means to be those that some velocities ask for.
  Eigen::MatrixXd correction(const Eigen::MatrixXd& velocities,
                             const Eigen::MatrixXd& densities) const {
    return spread(trust_.asDiagonal() * (solve(means(velocities)) - means(densities)));
  }
  double bytes() const { return 72.0 * groups_ * groups_; }

 private:
  int groups_ = 0;
  std::vector<int> groupOfNode_;
  Eigen::VectorXd shares_;  // of each node in its group's area
  Eigen::VectorXd
      trust_;  // 0 for a group whose blobs are wider than their gap to the domain's edge
  std::unique_ptr<DenseLu> lu_;
};

}  // namespace stokeslet
