#pragma once

#include <mutex>

#include "domain/domain.h"
#include "domain/far_images.h"

namespace stokeslet {

/// A triply periodic domain with Hasimoto's Green's function: a mean pressure gradient balances the
/// force, and the mean velocity is zero. Its only term is the free-space Stokeslet, which callers
/// sum over the near periodic images. `FarImages` supplies the rest.
class PeriodicSpace : public Domain {
 public:
  /// Throws an `InputError` unless the periods are valid.
  explicit PeriodicSpace(Periods periods);

  bool equals(const Domain& other) const override { return other.periods() == periods_; }
  std::optional<Periods> periods() const override { return periods_; }

  using Domain::requireFit;
  void requireFit(const BackgroundFlow& flow) const override;
  void requireFit(const Surface& surface) const override;
  /// The result is accurate to a few digits only.
  Mat3 addedMobility(const Vec3& target, const Vec3& source, double epsilon2) const override;

 private:
  Periods periods_;
  mutable std::once_flag farImagesBuilt_;
  mutable std::optional<FarImages> farImages_;
};

}  // namespace stokeslet
