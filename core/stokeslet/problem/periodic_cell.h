#pragma once

#include "stokeslet/mesh/periods.h"

namespace stokeslet {

/// A box of fluid that repeats along all three axes, and what drives it.
struct PeriodicCell : Periods {
  enum class Drive { MeanVelocity, PressureGradient };

  Drive drive = Drive::MeanVelocity;
  Vec3 meanVelocity = Vec3::UnitX();  ///< over the whole cell, solids included
  Vec3 meanPressureGradient = -Vec3::UnitX();

  /// The same with no drive.
  PeriodicCell atRest() const { return {*this, Drive::MeanVelocity, Vec3::Zero()}; }
  /// Along each axis whose length is 0, takes the origin and the length from some bounds.
  void fitTo(const Box& bounds);
};

}  // namespace stokeslet
