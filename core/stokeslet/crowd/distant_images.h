#pragma once

#include <functional>

#include "stokeslet/crowd/body_tree.h"
#include "stokeslet/domain/far_images.h"

namespace stokeslet {

/// What a crowd's far images in a periodic cell add. They act between the coarsest sites that
/// hold, of which each rank has its own.
class DistantImages {
 public:
  DistantImages(const BodyTree& tree, const Periods& periods, KernelSettings settings, Ranks ranks);

  /// The images that it leaves to the tree.
  const std::vector<Vec3>& nearShifts() const { return images_.nearShifts(); }
  const std::vector<int>& sources() const { return sources_; }
  const std::vector<int>& targets() const { return targets_; }

  /// Once the sites have their points.
  void place(const std::function<Vectors(int site)>& pointsOf);
  /// From the forces on the sources to the values at the targets. Both have a row a point, with the
  /// sites in turn. A pressure is in the first column.
  Eigen::MatrixXd valuesOf(const Eigen::MatrixXd& forces) const;
  Index sourcePoints() const { return sourcePlaces_.rows(); }

 private:
  KernelSettings settings_;
  Ranks ranks_;
  Box bounds_;
  FarImages images_;
  std::vector<int> sources_;
  std::vector<int> targets_;
  Eigen::MatrixXd sourcePlaces_;  // from the centre of the bounds
  Eigen::MatrixXd targetPlaces_;
};

}  // namespace stokeslet
