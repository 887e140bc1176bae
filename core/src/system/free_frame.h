#pragma once

#include "system/constraint.h"

namespace stokeslet {

/// Lets the frame of the fluid translate freely along some directions, under a given net force, as
/// the mean flow of a periodic domain does under a pressure gradient. In the notation of
/// `Constraint`, g is that force along each direction, and λ is minus the frame's velocity.
struct FreeFrame : Constraint {
  static constexpr std::string_view kName = "free frame";
  std::string_view name() const override { return kName; }
  Index size() const override { return directions.cols(); }
  void write(const Element& element, Columns motions, Columns functionals) const override;

  Vectors directions = Vectors(3, 0);  ///< orthonormal
  /// Maps the integral of the density to the net force on the fluid.
  Mat3 toNetForce = Mat3::Identity();
};

}  // namespace stokeslet
