#pragma once

#include <memory>
#include <optional>
#include <typeinfo>
#include <vector>

#include "geometry/mesh/surface.h"
#include "kernel/cell_loops.h"
#include "kernel/group_loops.h"
#include "kernel/mode_loops.h"
#include "kernel/point_loops.h"
#include "stokeslet/fluid.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The region that the fluid would fill without the bodies. A domain defines the Green's function,
/// which points are outside the fluid, and which background flows are admissible. Each call does a
/// whole block of work, so no virtual call is made inside a SIMD loop.
///
/// This class is free space, whose Green's function is the Stokeslet. `HalfSpace` and
/// `PeriodicSpace` add their corrections to it.
class Domain {
 public:
  virtual ~Domain() = default;
  virtual bool equals(const Domain& other) const { return isUnbounded() && other.isUnbounded(); }
  /// Whether this is free space, which is invariant under all translations and rotations.
  bool isUnbounded() const { return typeid(*this) == typeid(Domain); }

  /// The signed distance from a point to the domain's boundary: negative outside the domain.
  virtual double clearance(const Vec3& /*point*/) const { return kInfinity; }
  /// The plane wall on which bodies may rest, if there is one.
  virtual WallPlane floor() const { return {}; }
  /// The periodic cell, if the domain is periodic. The caller then sums the Green's function's
  /// terms over the near periodic images, and `FarImages` supplies the rest.
  virtual std::optional<Periods> periods() const { return {}; }
  /// Each overload throws an `InputError` unless its argument is compatible with the domain.
  virtual void requireFit(const BackgroundFlow& /*flow*/) const {}
  virtual void requireFit(const Vectors& /*surfacePoints*/) const {}
  virtual void requireFit(const Surface& /*surface*/) const {}

  /// Adds to the settings what the kernels need to know about the domain. The functions below take
  /// settings that were completed in this way.
  virtual KernelSettings complete(KernelSettings settings) const { return settings; }
  virtual bool hasSymmetricBlocks() const { return true; }
  /// Like `addTriangleBlocks`, for the terms of the Green's function from `settings.firstTerm` on.
  void addBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                 const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                 const BlockSums& sums) const {
    for (int term = settings.firstTerm; term < termCount(); ++term)
      addTriangleBlocks(kernelOf(term), targets, frames, sources, settings, sums);
  }
  /// Like `addPointVelocities`, for all terms. The sources must be far from the targets. Their wall
  /// images are then further still.
  void addVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                     const KernelSettings& settings, const Eigen::MatrixXd& targets,
                     IndexRange rows, Eigen::MatrixXd& velocities) const {
    for (int term = 0; term < termCount(); ++term)
      addPointVelocities(kernelOf(term), sources, ranges, settings, targets, rows, velocities);
  }
  /// The domain's Green's function minus the free-space Stokeslet, times 8πμ.
  virtual Mat3 addedMobility(const Vec3& /*target*/, const Vec3& /*source*/,
                             double /*epsilon2*/) const {
    return Mat3::Zero();
  }

  /// The number of terms in the Green's function. Each term is a kernel, and is singular at one
  /// point.
  virtual int termCount() const { return 1; }
  /// The source position at which a term is singular for this target.
  virtual Vec3 singularPoint(int /*term*/, const Vec3& target) const { return target; }
  /// The next four functions run a SIMD loop with the kernel of one term. The first term has no
  /// skew-symmetric part. The other terms all have one, unless the domain's blocks are symmetric.
  void writeBlocks(int term, const PointTile& targets, const OffsetTile* offsets, int tiles,
                   const KernelSettings& settings, GreenTile* blocks) const {
    writeKernelTiles(kernelOf(term), targets, offsets, tiles, settings, blocks);
  }
  void addField(int term, const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                const KernelSettings& settings, FieldValue& sum) const {
    addTriangleField(kernelOf(term), begin, end, target, settings, sum);
  }
  void addField(int term, const PointForces& sources, const std::vector<IndexRange>& ranges,
                const Vec3& target, const KernelSettings& settings, FieldValue& sum) const {
    addPointField(kernelOf(term), sources, ranges, target, settings, sum);
  }
  void addFlow(int term, const GroupList& sources, const PointTile& targets,
               const KernelSettings& settings, PointTile& sums) const {
    addGroupFlow(kernelOf(term), sources, targets, settings, sums);
  }

  /// The least clearance of the points. `which`, if given, receives the index of the point that has
  /// it.
  double leastClearance(const Vectors& points, Index* which = nullptr) const;

 private:
  virtual KernelKind kernelOf(int /*term*/) const { return KernelKind::Stokeslet; }
};

/// Free space, or the half space in front of the wall.
std::shared_ptr<const Domain> makeDomain(const std::optional<Wall>& wall = {});

}  // namespace stokeslet
