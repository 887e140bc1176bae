#pragma once

#include <utility>

#include "domain/domain.h"

namespace stokeslet {

/// The half space in front of a no-slip plane wall. Term 0 of its Green's function is the
/// Stokeslet, and term 1 is the wall image.
class HalfSpace : public Domain {
 public:
  explicit HalfSpace(Wall wall) : wall_(std::move(wall)) {}

  bool equals(const Domain& other) const override;

  double clearance(const Vec3& point) const override { return wall_.height(point); }
  WallPlane floor() const override {
    return WallPlane(std::in_place, wall_.normal(), wall_.origin());
  }
  void requireFit(const BackgroundFlow& flow) const override;
  void requireFit(const Vectors& surfacePoints) const override;
  void requireFit(const Surface& surface) const override;

  KernelSettings complete(KernelSettings settings) const override;
  bool hasSymmetricBlocks() const override { return false; }
  Mat3 addedMobility(const Vec3& target, const Vec3& source, double epsilon2) const override {
    return wallImage(wall_, target, source, epsilon2);
  }

  int termCount() const override { return 2; }
  Vec3 singularPoint(int term, const Vec3& target) const override {
    return term == 0 ? target : wall_.mirror(target);
  }

 private:
  KernelKind kernelOf(int term) const override {
    return term == 0 ? KernelKind::Stokeslet : KernelKind::WallImage;
  }

  Wall wall_;
};

}  // namespace stokeslet
