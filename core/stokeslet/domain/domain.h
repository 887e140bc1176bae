#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "stokeslet/domain/background_flow.h"
#include "stokeslet/geometry/mesh/surface.h"
#include "stokeslet/kernel/cell_kernel.h"
#include "stokeslet/kernel/group_kernel.h"
#include "stokeslet/kernel/mode_kernel.h"
#include "stokeslet/kernel/point_kernel.h"

namespace stokeslet {

/// The region that the fluid would fill without the bodies. A domain defines the Green's function,
/// which points are outside the fluid, and which background flows are admissible. Each virtual call
/// does a whole block of work, so none is made inside a SIMD loop.
class Domain {
 public:
  virtual ~Domain() = default;
  virtual bool equals(const Domain& other) const = 0;
  /// Whether the domain is invariant under all translations and rotations.
  virtual bool isUnbounded() const = 0;

  /// The signed distance from a point to the domain's boundary: negative outside the domain.
  virtual double clearance(const Vec3& point) const = 0;
  /// The plane wall on which bodies may rest, if there is one.
  virtual WallPlane floor() const { return {}; }
  /// The periodic cell, if the domain is periodic. The caller then sums the Green's function's
  /// terms over the near periodic images, and `FarImages` supplies the rest.
  virtual std::optional<Periods> periods() const { return {}; }
  /// Each overload throws an `InputError` unless its argument is compatible with the domain.
  virtual void requireFit(const BackgroundFlow& flow) const = 0;
  virtual void requireFit(const Vectors& surfacePoints) const = 0;
  virtual void requireFit(const Surface& surface) const = 0;

  /// Adds to the settings what the kernels need to know about the domain. The functions below take
  /// settings that were completed in this way.
  virtual KernelSettings complete(KernelSettings settings) const = 0;
  virtual bool hasSymmetricBlocks() const = 0;
  /// Like `addTriangleBlocks`, with the domain's Green's function. `sums.skew` is needed only if
  /// the blocks are not symmetric.
  virtual void addBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                         const std::vector<TriangleColumns>& sources,
                         const KernelSettings& settings, const BlockSums& sums) const = 0;
  /// Like `addPointVelocities`, for sources that are far from the targets.
  virtual void addVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                             const KernelSettings& settings, const Eigen::MatrixXd& targets,
                             IndexRange rows, Eigen::MatrixXd& velocities) const = 0;
  /// The domain's Green's function minus the free-space Stokeslet, times 8πμ.
  virtual Mat3 addedMobility(const Vec3& target, const Vec3& source, double epsilon2) const = 0;

  /// The number of terms in the Green's function. Each term is singular at one point.
  virtual int termCount() const = 0;
  /// The source position at which a term is singular for this target.
  virtual Vec3 singularPoint(int term, const Vec3& target) const = 0;
  /// Evaluates one term, like `stokesletTiles`. The first term has no skew-symmetric part. The
  /// other terms all have one, unless the domain's blocks are symmetric.
  virtual void writeBlocks(int term, const PointTile& targets, const OffsetTile* offsets, int tiles,
                           const KernelSettings& settings, GreenTile* blocks) const = 0;
  /// Like `addTriangleField` and `addPointField`, for one term of the Green's function.
  virtual void addField(int term, const TrianglePack* begin, const TrianglePack* end,
                        const Vec3& target, const KernelSettings& settings,
                        FieldValue& sum) const = 0;
  virtual void addField(int term, const PointForces& sources, const std::vector<IndexRange>& ranges,
                        const Vec3& target, const KernelSettings& settings,
                        FieldValue& sum) const = 0;
  /// Like `addGroupFlow`, for one term of the Green's function.
  virtual void addFlow(int term, const GroupList& sources, const PointTile& targets,
                       const KernelSettings& settings, PointTile& sums) const = 0;

  /// The least clearance of the points. `which`, if given, receives the index of the point that has
  /// it.
  double leastClearance(const Vectors& points, Index* which = nullptr) const;
};

/// The regularized Stokeslet in free space, times 8πμ.
inline Mat3 regularizedStokeslet(const Vec3& offset, double epsilon2) {
  const double distance2 = offset.squaredNorm() + epsilon2;
  return (offset * offset.transpose() + (distance2 + epsilon2) * Mat3::Identity()) /
         (distance2 * std::sqrt(distance2));
}

/// Free space, or the half space in front of the wall.
std::shared_ptr<const Domain> makeDomain(const std::optional<Wall>& wall = {});

}  // namespace stokeslet
