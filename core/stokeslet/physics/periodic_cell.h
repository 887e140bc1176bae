#pragma once

#include "stokeslet/geometry/periodic/periods.h"

namespace stokeslet {

/// A triply periodic box of fluid, driven by a mean velocity or a mean pressure gradient.
struct PeriodicCell : Periods {
  enum class Drive { MeanVelocity, PressureGradient };

  Drive drive = Drive::MeanVelocity;
  Vec3 meanVelocity = Vec3::UnitX();  ///< averaged over the whole box, solids included
  Vec3 meanPressureGradient = -Vec3::UnitX();

  bool isDrivenByGradient() const { return drive == Drive::PressureGradient; }
  /// The mean velocity if that is the drive, and otherwise zero.
  Vec3 givenVelocity() const { return isDrivenByGradient() ? Vec3::Zero() : meanVelocity; }
  /// A copy whose drive is a mean velocity of zero.
  PeriodicCell atRest() const { return {*this, Drive::MeanVelocity, Vec3::Zero()}; }
  /// Takes the origin and the length from `bounds` along each axis whose length is 0.
  void fitTo(const Box& bounds);
};

}  // namespace stokeslet
