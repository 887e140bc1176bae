// Direct summation of regularized Stokeslets over point forces in free space.
#pragma once

#include <vector>

#include "stokeslet/kernel/block_kernel.h"
#include "stokeslet/kernel/field_kernel.h"

namespace stokeslet {

struct IndexRange {
  Index begin;
  Index end;
};

/// Point forces, one per row, so that each coordinate is contiguous.
struct PointForces {
  const Eigen::MatrixXd& points;  ///< n × 3
  const Eigen::MatrixXd& forces;  ///< n × 3k, for k sets of forces
};

/// Adds the velocities that the forces in `ranges` induce at the given `rows` of `targets` (m × 3)
/// to the same rows of `velocities` (m × 3k). The bounds of `rows` must be multiples of `kLanes`.
void addPointVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        double epsilon, const Eigen::MatrixXd& targets, IndexRange rows,
                        Eigen::MatrixXd& velocities);

/// For each of the given `rows` of `sources` (n × 3), writes `factor` times the sum of the
/// Stokeslet blocks of its periodic images at `shifts`.
void writeImageSums(const Eigen::MatrixXd& sources, IndexRange rows,
                    const std::vector<Vec3>& shifts, const PointTile& targets, double factor,
                    BlockTile* blocks);

/// Adds the flow at `target` of the forces in `ranges`, for one set of forces. The bounds of the
/// ranges must be multiples of `kLanes`.
void addPointField(const PointForces& sources, const std::vector<IndexRange>& ranges,
                   const Vec3& target, const KernelSettings& settings, FieldValue& sum);

}  // namespace stokeslet
