#pragma once

#include "stokeslet/domain/far_images.h"
#include "stokeslet/operator/cluster_tree.h"

namespace stokeslet {

/// What the far images in a periodic cell add to the fast operator. It acts between the tops of
/// the two trees.
class ImageOperator {
 public:
  /// Asks for the skeletons that it needs. All sources and targets are within `bounds`.
  ImageOperator(const Periods& periods, const Box& bounds, double accuracy, ClusterTree& sources,
                ClusterTree& targets);

  /// The images that it leaves to the trees.
  const std::vector<Vec3>& nearShifts() const { return images_.nearShifts(); }
  /// Once the trees have their skeletons.
  void prepare(const ClusterTree& sources, const ClusterTree& targets);
  /// From forces on all of one tree's skeletons to velocities on the other's.
  void add(const Eigen::MatrixXd& forces, Eigen::MatrixXd& velocities) const;

 private:
  Vec3 center_;
  FarImages images_;
  std::vector<Index> sourceRows_;
  std::vector<Index> targetRows_;
  Eigen::MatrixXd sourcePlaces_;  // of those, from the centre
  Eigen::MatrixXd targetPlaces_;
};

}  // namespace stokeslet
