#pragma once

#include <utility>

#include "stokeslet/domain/free_space.h"

namespace stokeslet {

/// The half space in front of a no-slip plane wall. Term 0 of its Green's function is the
/// Stokeslet, and term 1 is the wall image.
class HalfSpace : public FreeSpace {
 public:
  explicit HalfSpace(Wall wall) : wall_(std::move(wall)) {}

  bool equals(const Domain& other) const override;
  bool isUnbounded() const override { return false; }

  double clearance(const Vec3& point) const override { return wall_.height(point); }
  WallPlane floor() const override {
    return WallPlane(std::in_place, wall_.normal(), wall_.origin());
  }
  void requireFit(const BackgroundFlow& flow) const override;
  void requireFit(const Vectors& surfacePoints) const override;
  void requireFit(const Surface& surface) const override;

  KernelSettings complete(KernelSettings settings) const override;
  bool hasSymmetricBlocks() const override { return false; }
  void addBlocks(const PointTile& targets, const std::vector<TriangleFrame>& frames,
                 const std::vector<TriangleColumns>& sources, const KernelSettings& settings,
                 const BlockSums& sums) const override;
  void addVelocities(const PointForces& sources, const std::vector<IndexRange>& ranges,
                     const KernelSettings& settings, const Eigen::MatrixXd& targets,
                     IndexRange rows, Eigen::MatrixXd& velocities) const override;
  Mat3 addedMobility(const Vec3& target, const Vec3& source, double epsilon2) const override {
    return wall_.image(target, source, epsilon2);
  }

  int termCount() const override { return 2; }
  Vec3 singularPoint(int term, const Vec3& target) const override {
    return term == 0 ? target : wall_.mirror(target);
  }
  void writeBlocks(int term, const PointTile& targets, const OffsetTile* offsets, int tiles,
                   const KernelSettings& settings, GreenTile* blocks) const override;
  void addField(int term, const TrianglePack* begin, const TrianglePack* end, const Vec3& target,
                const KernelSettings& settings, FieldValue& sum) const override;
  void addField(int term, const PointForces& sources, const std::vector<IndexRange>& ranges,
                const Vec3& target, const KernelSettings& settings, FieldValue& sum) const override;
  void addFlow(int term, const GroupList& sources, const PointTile& targets,
               const KernelSettings& settings, PointTile& sums) const override {
    addGroupFlow(sources, targets, settings, term > 0, sums);
  }

 private:
  Wall wall_;
};

}  // namespace stokeslet
