// Direct summation of a kernel over point forces, and its value for one source and one target.
#pragma once

#include <vector>

#include "kernel/block_loops.h"
#include "kernel/field_loops.h"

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
void addPointVelocities(KernelKind kind, const PointForces& sources,
                        const std::vector<IndexRange>& ranges, const KernelSettings& settings,
                        const Eigen::MatrixXd& targets, IndexRange rows,
                        Eigen::MatrixXd& velocities);

/// For each of the given `rows` of `sources` (n × 3), writes `factor` times the sum of the
/// Stokeslet blocks of its periodic images at `shifts`.
void writeImageSums(const Eigen::MatrixXd& sources, IndexRange rows,
                    const std::vector<Vec3>& shifts, const PointTile& targets, double factor,
                    BlockTile* blocks);

/// Adds the flow at `target` of the forces in `ranges`, for one set of forces. The bounds of the
/// ranges must be multiples of `kLanes`.
void addPointField(KernelKind kind, const PointForces& sources,
                   const std::vector<IndexRange>& ranges, const Vec3& target,
                   const KernelSettings& settings, FieldValue& sum);

/// The regularized Stokeslet in free space, times 8πμ.
Mat3 regularizedStokeslet(const Vec3& offset, double epsilon2);
/// Its wall image: the wall's correction to the Green's function, times 8πμ.
Mat3 wallImage(const Wall& wall, const Vec3& target, const Vec3& source, double epsilon2);

}  // namespace stokeslet
