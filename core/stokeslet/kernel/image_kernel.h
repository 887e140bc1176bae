// The wall-image counterparts of the free-space kernels: each adds the correction for the wall of
// `settings`. No target may be behind the wall.
#pragma once

#include "stokeslet/kernel/block_kernel.h"
#include "stokeslet/kernel/point_kernel.h"

namespace stokeslet {

/// The wall image of `addTriangleBlocks`. The blocks are not symmetric: their skew-symmetric part
/// maps f to skew × f.
void addImageBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                    const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                    BlockTile* columns, PointTile* skews);

/// The wall image of `addPointVelocities`.
void addImageVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const KernelSettings& settings, const Eigen::MatrixXd& targets,
                        IndexRange rows, Eigen::MatrixXd& velocities);

/// The wall image of `addTriangleField`.
void addTriangleImageField(const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                           const KernelSettings& settings, FieldValue& sum);

/// The wall image of `addPointField`.
void addPointImageField(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const Vec3& target, const KernelSettings& settings, FieldValue& sum);

}  // namespace stokeslet
