#pragma once

#include <mutex>

#include "stokeslet/domain/far_images.h"
#include "stokeslet/domain/free_space.h"

namespace stokeslet {

/// Space that repeats along all three axes, with Hasimoto's Green's function: a mean pressure
/// gradient balances the force, and the mean velocity is zero. Its one term is the Stokeslet, which
/// callers sum over the near images. FarImages has the rest.
class PeriodicSpace : public FreeSpace {
 public:
  /// Throws an InputError unless they make sense.
  explicit PeriodicSpace(Periods periods);

  bool equals(const Domain& other) const override { return other.periods() == periods_; }
  bool isUnbounded() const override { return false; }
  std::optional<Periods> periods() const override { return periods_; }

  using FreeSpace::requireFit;
  void requireFit(const BackgroundFlow& flow) const override;
  void requireFit(const Surface& surface) const override;
  /// To a few digits.
  Mat3 addedMobility(const Vec3& target, const Vec3& source, double epsilon2) const override;

 private:
  Periods periods_;
  mutable std::once_flag summing_;
  mutable std::optional<FarImages> rough_;
};

}  // namespace stokeslet
