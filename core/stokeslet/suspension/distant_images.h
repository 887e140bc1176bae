#pragma once

#include <functional>

#include "stokeslet/domain/far_images.h"
#include "stokeslet/suspension/body_tree.h"

namespace stokeslet {

/// The contribution of a suspension's far periodic images. They act between the coarsest valid
/// expansions, and each MPI rank handles those of its own bodies.
class DistantImages {
 public:
  DistantImages(const BodyTree& tree, const Periods& periods, KernelSettings settings, Ranks ranks);

  /// The shifts of the near periodic images, which the tree must sum itself.
  const std::vector<Vec3>& nearShifts() const { return images_.nearShifts(); }
  const std::vector<int>& sources() const { return sources_; }
  const std::vector<int>& targets() const { return targets_; }

  /// Records the positions of the sources and targets. Call it once the expansions have their
  /// points.
  void place(const std::function<Vectors(int expansion)>& pointsOf);
  /// Maps the forces on the sources to the values at the targets. Both have one row per point,
  /// expansion by expansion. Pressures are returned in the first column.
  Eigen::MatrixXd valuesOf(const Eigen::MatrixXd& forces) const;
  Index sourcePoints() const { return sourcePositions_.rows(); }

 private:
  KernelSettings settings_;
  Ranks ranks_;
  Box bounds_;
  FarImages images_;
  std::vector<int> sources_;
  std::vector<int> targets_;
  Eigen::MatrixXd sourcePositions_;  // relative to the centre of `bounds_`
  Eigen::MatrixXd targetPositions_;
};

}  // namespace stokeslet
