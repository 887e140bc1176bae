#pragma once

#include "stokeslet/domain/far_images.h"
#include "stokeslet/fmm/cluster_tree.h"

namespace stokeslet {

/// The contribution of the far periodic images to `FmmOperator`. It acts between coarse clusters of
/// the source tree and of the target tree.
class ImageOperator {
 public:
  /// Activates the clusters whose skeletons it needs. All sources and targets lie within `bounds`.
  ImageOperator(const Periods& periods, const Box& bounds, double accuracy, ClusterTree& sources,
                ClusterTree& targets);

  /// The shifts of the near periodic images, which the trees must sum themselves.
  const std::vector<Vec3>& nearShifts() const { return images_.nearShifts(); }
  /// Call this once both trees have built their skeletons.
  void prepare(const ClusterTree& sources, const ClusterTree& targets);
  /// Adds the velocities on the target skeletons, given the forces on all source skeletons.
  void add(const Eigen::MatrixXd& forces, Eigen::MatrixXd& velocities) const;

 private:
  Vec3 center_;
  FarImages images_;
  std::vector<Index> sourceRows_;
  std::vector<Index> targetRows_;
  Eigen::MatrixXd sourcePositions_;  // the points of `sourceRows_`, relative to `center_`
  Eigen::MatrixXd targetPositions_;
};

}  // namespace stokeslet
