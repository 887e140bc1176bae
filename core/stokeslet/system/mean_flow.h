#pragma once

#include "stokeslet/system/constraint.h"

namespace stokeslet {

/// Prescribes the mean pressure gradient, with one constraint for each direction in which fluid can
/// flow through the periodic cell. In the notation of `Constraint`, g is the gradient along that
/// direction times the periodic cell's volume, and λ is minus the mean velocity.
class MeanFlow : public Constraint {
 public:
  explicit MeanFlow(const Surface& surface);

  /// An orthonormal basis of the open directions, made of coordinate axes where possible.
  const Vectors& directions() const { return directions_; }
  Index size() const override { return directions_.cols(); }
  void write(const Element& element, Columns motions, Columns functionals) const override;

 private:
  Vectors directions_;
};

}  // namespace stokeslet
