#pragma once

#include "stokeslet/physics/boundary_conditions.h"
#include "stokeslet/physics/fluid.h"
#include "stokeslet/system/mean_flow.h"

namespace stokeslet {

/// The constraints, loads and mean velocity that the drive of a periodic cell adds to a solve, at
/// unit viscosity. It adds nothing if the fluid is not periodic.
class CellDrive {
 public:
  /// Throws an `InputError` unless the motions and the drive are compatible with the periodic cell.
  CellDrive(const Surface& surface, const BoundaryConditions& given, const Fluid& fluid);

  /// These constraints must come last in the system. `loads()` is their right-hand side.
  std::vector<const Constraint*> constraints() const;
  const Eigen::VectorXd& loads() const { return loads_; }
  /// The mean velocity is the sum of `knownVelocity` and `foundVelocity`.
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
