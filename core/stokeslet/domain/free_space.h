#pragma once

#include <typeinfo>

#include "stokeslet/domain/domain.h"

namespace stokeslet {

/// Unbounded fluid, whose Green's function is the Stokeslet. The other domains add corrections to
/// it.
class FreeSpace : public Domain {
 public:
  bool equals(const Domain& other) const override { return typeid(other) == typeid(FreeSpace); }
  bool isUnbounded() const override { return true; }

  double clearance(const Vec3& /*point*/) const override { return kInfinity; }
  void requireFit(const BackgroundFlow& /*flow*/) const override {}
  void requireFit(const Vectors& /*surfacePoints*/) const override {}
  void requireFit(const Surface& /*surface*/) const override {}

  KernelSettings complete(KernelSettings settings) const override { return settings; }
  bool hasSymmetricBlocks() const override { return true; }
  void addBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                 const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                 const BlockSums& sums) const override {
    addTriangleBlocks(targets, frames, sources, settings, sums);
  }
  void addVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                     const KernelSettings& settings, const Eigen::MatrixXd& targets,
                     IndexRange rows, Eigen::MatrixXd& velocities) const override {
    addPointVelocities(sources, ranges, settings.epsilon, targets, rows, velocities);
  }
  Mat3 addedMobility(const Vec3& /*target*/, const Vec3& /*source*/,
                     double /*epsilon2*/) const override {
    return Mat3::Zero();
  }

  int termCount() const override { return 1; }
  Vec3 singularPoint(int /*term*/, const Vec3& target) const override { return target; }
  void writeBlocks(int /*term*/, const PointTile& /*targets*/, const OffsetTile* offsets, int tiles,
                   const KernelSettings& settings, GreenTile* blocks) const override {
    stokesletTiles(offsets, tiles, settings.epsilon, blocks);
  }
  void addField(int /*term*/, const TrianglePack* begin, const TrianglePack* end,
                const Vec3& target, const KernelSettings& settings,
                FieldValue& sum) const override {
    addTriangleField(begin, end, target, settings, sum);
  }
  void addField(int /*term*/, const PointForces& sources, const std::vector<IndexRange>& ranges,
                const Vec3& target, const KernelSettings& settings,
                FieldValue& sum) const override {
    addPointField(sources, ranges, target, settings, sum);
  }
  void addFlow(int /*term*/, const GroupList& sources, const PointTile& targets,
               const KernelSettings& settings, PointTile& sums) const override {
    addGroupFlow(sources, targets, settings, false, sums);
  }
};

}  // namespace stokeslet
