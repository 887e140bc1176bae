#pragma once

#include "stokeslet/kernel/block_kernel.h"
#include "stokeslet/kernel/point_kernel.h"

// What the wall of `settings` adds to each of the kernels in free space. No target may be behind
// it.
namespace stokeslet {

/// The blocks are not symmetric. Their other part takes f to skew × f.
void addImageBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                    const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                    BlockTile* columns, PointTile* skews);

void addImageVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const KernelSettings& settings, const Eigen::MatrixXd& targets,
                        IndexRange rows, Eigen::MatrixXd& velocities);

void addTriangleImageField(const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                           const KernelSettings& settings, FieldValue& sum);

void addPointImageField(const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const Vec3& target, const KernelSettings& settings, FieldValue& sum);

}  // namespace stokeslet
