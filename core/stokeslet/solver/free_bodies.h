#pragma once

#include <utility>

#include "stokeslet/solver/constraint.h"

namespace stokeslet {

/// Six for each group of bodies that moves as one: g is the force and torque applied, and λ the
/// velocity and angular velocity, about the centroid of the first of them.
class FreeBodies : public Constraint {
 public:
  explicit FreeBodies(std::vector<std::vector<int>> groups) : groups_(std::move(groups)) {}

  Index size() const override { return Index{6} * count(groups_); }
  void write(const Element& element, Columns motions, Columns functionals) const override;

 private:
  std::vector<std::vector<int>> groups_;
};

}  // namespace stokeslet
