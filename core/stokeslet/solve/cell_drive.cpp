#include "stokeslet/solve/cell_drive.h"

#include "stokeslet/physics/cell_conditions.h"

namespace stokeslet {

CellDrive::CellDrive(const Surface& surface, const BoundaryConditions& given, const Fluid& fluid) {
  if (!fluid.cell) return;
  const PeriodicCell& cell = *fluid.cell;
  known_ = knownMeanVelocity(surface, given, cell);
  if (cell.drive == PeriodicCell::Drive::PressureGradient) {
    loads_ = cell.volume() / fluid.viscosity * flow_.emplace(surface).directions().transpose() *
             cell.meanPressureGradient;
  } else if (given.freeBodies.empty() && !known_.isZero(0) &&
             (given.velocity.colwise() - known_).isZero(1e-9 * known_.norm())) {
    warnOfNoFlow(warnings_);
  }
}

std::vector<const Constraint*> CellDrive::constraints() const {
  return flow_ ? std::vector<const Constraint*>{&*flow_} : std::vector<const Constraint*>();
}

Vec3 CellDrive::foundVelocity(const Eigen::VectorXd& multipliers) const {
  if (!flow_) return Vec3::Zero();
  return -flow_->directions() * multipliers.tail(flow_->size());
}

}  // namespace stokeslet
