#pragma once

#include <vector>

#include "stokeslet/kernel/block_kernel.h"
#include "stokeslet/kernel/field_kernel.h"

namespace stokeslet {

struct IndexRange {
  Index begin;
  Index end;
};

/// Point forces, one a row, so that each coordinate is contiguous.
struct PointForces {
  const Eigen::MatrixXd& points;  ///< n × 3
  const Eigen::MatrixXd& forces;  ///< n × 3k, for k sets of forces
};

/// Adds the velocities of some of the forces at some of the targets (m × 3) to the same rows of
/// `velocities` (m × 3k). The targets' range must be whole multiples of kLanes.
void addPointVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        double epsilon, const Eigen::MatrixXd& targets, IndexRange rows,
                        Eigen::MatrixXd& velocities);

/// For some of the sources (n × 3) in turn: `factor` times the sum of the blocks of its images.
void writeImageSums(const Eigen::MatrixXd& sources, IndexRange rows,
                    const std::vector<Vec3>& shifts, const PointTile& targets, double factor,
                    BlockTile* blocks);

/// Adds the flow of some of one set of forces. Their ranges must be whole multiples of kLanes.
void addPointField(const PointForces& sources, const std::vector<IndexRange>& ranges,
                   const Vec3& target, const KernelSettings& settings, FieldValue& sum);

}  // namespace stokeslet
