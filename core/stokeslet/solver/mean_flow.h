#pragma once

#include "stokeslet/solver/constraint.h"

namespace stokeslet {

/// One for each direction in which fluid can flow through a periodic cell. g is the mean pressure
/// gradient along it times the cell's volume, and λ is minus the mean velocity.
class MeanFlow : public Constraint {
 public:
  explicit MeanFlow(const Surface& surface);

  /// Unit vectors at right angles, which are axes where they can be.
  const Vectors& directions() const { return directions_; }
  Index size() const override { return directions_.cols(); }
  void write(const Element& element, Columns motions, Columns functionals) const override;

 private:
  Vectors directions_;
};

}  // namespace stokeslet
