#pragma once

#include <memory>
#include <vector>

#include "fmm/block_source.h"
#include "linalg/dense_lu.h"

namespace stokeslet {

/// The coarse level of the preconditioner. It approximates the operator for densities that are
/// constant on groups of nodes, by modelling each group as a few regularized Stokeslets (blobs).
/// Vectors have three rows per node or per group, and any number of columns.
class CoarseLevel {
 public:
  CoarseLevel() = default;
  /// The groups are clusters of `tree`, a bisection of the nodes.
  CoarseLevel(const BlockSource& source, const Bisection& tree, const Progress& progress);

  /// Restriction: the area-weighted mean over each group.
  Eigen::MatrixXd means(const Eigen::MatrixXd& onNodes) const;
  /// Prolongation: copies each group's value to its nodes.
  Eigen::MatrixXd spread(const Eigen::MatrixXd& onGroups) const;
  /// Solves the coarse system: maps the groups' mean velocities to their densities.
  Eigen::MatrixXd solve(const Eigen::MatrixXd& velocities) const { return lu_->solve(velocities); }
  /// The correction that makes the group means of `densities` equal to the coarse solution for
  /// `velocities`.
  Eigen::MatrixXd correction(const Eigen::MatrixXd& velocities,
                             const Eigen::MatrixXd& densities) const {
    return spread(trust_.asDiagonal() * (solve(means(velocities)) - means(densities)));
  }
  double bytes() const { return 72.0 * groups_ * groups_; }

 private:
  int groups_ = 0;
  std::vector<int> groupOfNode_;
  Eigen::VectorXd shares_;  // each node's fraction of its group's area
  // 0 for a group with a blob that is wider than its distance to the domain's boundary, or too wide
  // for the periodic cell. Otherwise 1.
  Eigen::VectorXd trust_;
  std::unique_ptr<DenseLu> lu_;
};

}  // namespace stokeslet
