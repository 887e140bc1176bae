#pragma once

#include <utility>

#include "system/constraint.h"

namespace stokeslet {

/// The force and torque balance of free bodies: six constraints for each group of bodies that moves
/// as one. In the notation of `Constraint`, g is the applied force and torque, and λ is the
/// velocity and angular velocity, all about the centroid of the group's first body.
class FreeBodies : public Constraint {
 public:
  explicit FreeBodies(std::vector<std::vector<int>> groups) : groups_(std::move(groups)) {}

  static constexpr std::string_view kName = "free bodies";
  std::string_view name() const override { return kName; }
  Index size() const override { return Index{6} * count(groups_); }
  void write(const Element& element, Columns motions, Columns functionals) const override;

 private:
  std::vector<std::vector<int>> groups_;
};

}  // namespace stokeslet
