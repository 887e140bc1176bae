#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "stokeslet/domain/background_flow.h"
#include "stokeslet/kernel/cell_kernel.h"
#include "stokeslet/kernel/group_kernel.h"
#include "stokeslet/kernel/mode_kernel.h"
#include "stokeslet/kernel/point_kernel.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// The space that the fluid would fill without the bodies. It owns the Green's function, what is
/// outside the fluid, and which background flows fit. Each call does a whole block of work, so
/// none is made in a SIMD loop.
class Domain {
 public:
  virtual ~Domain() = default;
  virtual bool equals(const Domain& other) const = 0;
  /// Whether it looks the same from any place and in any direction.
  virtual bool isUnbounded() const = 0;

  /// How far a point is inside the domain: negative outside it.
  virtual double clearance(const Vec3& point) const = 0;
  /// What bodies may stand on.
  virtual Floor floor() const { return {}; }
  /// If it repeats. Its terms are then summed over the near images, and FarImages has the rest.
  virtual std::optional<Periods> periods() const { return {}; }
  /// Each of these throws an InputError unless its argument fits in the domain.
  virtual void requireFit(const BackgroundFlow& flow) const = 0;
  virtual void requireFit(const Vectors& surfacePoints) const = 0;
  virtual void requireFit(const Surface& surface) const = 0;

  /// Adds what the kernels need to know of the domain. The calls below take such settings.
  virtual KernelSettings complete(KernelSettings settings) const = 0;
  virtual bool hasSymmetricBlocks() const = 0;
  /// As addTriangleBlocks. The skew part is needed only if the blocks are not symmetric.
  virtual void addBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                         const std::vector<TriangleColumns>& sources,
                         const KernelSettings& settings, const BlockSums& sums) const = 0;
  /// As addPointVelocities, for sources that are far from the targets.
  virtual void addVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                             const KernelSettings& settings, const Eigen::MatrixXd& targets,
                             IndexRange rows, Eigen::MatrixXd& velocities) const = 0;
  /// What the domain adds to the matrix that takes a point force to a velocity, times 8πμ.
  virtual Mat3 addedMobility(const Vec3& target, const Vec3& source, double epsilon2) const = 0;

  /// The Green's function is a sum of terms, each of which is singular at one place.
  virtual int termCount() const = 0;
  virtual Vec3 singularPlace(int term, const Vec3& target) const = 0;
  /// One term, as stokesletTiles. The first has no skew part, and the others have if any has.
  virtual void writeBlocks(int term, const PointTile& targets, const OffsetTile* offsets, int tiles,
                           const KernelSettings& settings, GreenTile* blocks) const = 0;
  /// One term of addTriangleField and of addPointField.
  virtual void addField(int term, const TrianglePack* begin, const TrianglePack* end,
                        const Vec3& target, const KernelSettings& settings,
                        FieldValue& sum) const = 0;
  virtual void addField(int term, const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const Vec3& target, const KernelSettings& settings,
                        FieldValue& sum) const = 0;
  /// One term of addGroupFlow.
  virtual void addFlow(int term, const GroupList& sources, const PointTile& targets,
                       const KernelSettings& settings, PointTile& sums) const = 0;

  /// The least clearance of some points, and which of them has it.
  double leastClearance(const Vectors& points, Index* which = nullptr) const;
};

/// The matrix that takes a blob's force to a velocity in free space, times 8πμ.
inline Mat3 blobMobility(const Vec3& offset, double epsilon2) {
  const double distance2 = offset.squaredNorm() + epsilon2;
  return (offset * offset.transpose() + (distance2 + epsilon2) * Mat3::Identity()) /
         (distance2 * std::sqrt(distance2));
}

/// Free space, or the half space in front of the wall.
std::shared_ptr<const Domain> makeDomain(const std::optional<Wall>& wall = {});

}  // namespace stokeslet
