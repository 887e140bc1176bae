#pragma once

#include "stokeslet/problem/boundary_conditions.h"
#include "stokeslet/problem/fluid.h"
#include "stokeslet/solver/mean_flow.h"

namespace stokeslet {

/// What the drive of a periodic cell adds to a solve, at unit viscosity. That is nothing if the
/// fluid has no cell.
class CellDrive {
 public:
  /// Throws an InputError unless the motions and the drive fit the cell.
  CellDrive(const Surface& surface, const BoundaryConditions& given, const Fluid& fluid);

  /// They come last, and have these loads.
  std::vector<const Constraint*> constraints() const;
  const Eigen::VectorXd& loads() const { return loads_; }
  /// The mean velocity is the sum of these two.
  const Vec3& knownVelocity() const { return known_; }
  Vec3 foundVelocity(const Eigen::VectorXd& multipliers) const;
  const Warnings& warnings() const { return warnings_; }

 private:
  Vec3 known_ = Vec3::Zero();
  std::optional<MeanFlow> flow_;
  Eigen::VectorXd loads_;
  Warnings warnings_;
};

}  // namespace stokeslet
