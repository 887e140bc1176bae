#include "physics/ports/port_solver.h"

#include <map>

#include "base/parallel.h"
#include "linalg/dense_lu.h"
#include "system/free_bodies.h"

namespace stokeslet {
namespace {

Eigen::MatrixXd solveSmall(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& rightSides) {
  DenseLu lu(matrix.rows());
  lu.matrix() = matrix;
  lu.factor({}, false);
  return lu.solve(rightSides);
}

}  // namespace

PortSolver::PortSolver(std::shared_ptr<const LayerSolver> closed,
                       const Discretization& discretization, std::vector<PortCondition> conditions)
    : closed_(std::move(closed)),
      discretization_(discretization),
      ports_(discretization.surface().channels().ports()),
      profiles_(profilesOf(discretization.surface())),
      conditions_(std::move(conditions)) {
  std::map<int, int> firstOfShell;
  for (int k = 0; k < count(ports_); ++k) firstOfShell.emplace(ports_[k].shell, k);
  const Index flows = count(ports_) - count(firstOfShell);
  rates_.setZero(count(ports_), flows);
  members_.setZero(count(ports_), count(firstOfShell));
  for (int k = 0, flow = 0; k < count(ports_); ++k) {
    const auto first = firstOfShell.find(ports_[k].shell);
    members_(k, std::distance(firstOfShell.begin(), first)) = 1;
    if (first->second == k) continue;
    rates_(k, flow) = 1;
    rates_(first->second, flow++) = -1;
  }
  findReadings();
}

LayerSolver::Result PortSolver::solve(const Constraints& constraints,
                                      const Eigen::MatrixXd& velocities,
                                      const Eigen::MatrixXd& loads,
                                      const Progress& progress) const {
  // The through flows cost less together with the first right-hand side than on their own.
  const Index flows = pressures_.size() == 0 ? rates_.cols() : 0;
  Eigen::MatrixXd allVelocities(velocities.rows(), 1 + flows);
  allVelocities.leftCols(1) = velocities;
  if (flows > 0) allVelocities.rightCols(flows) = throughVelocities();
  Eigen::MatrixXd allLoads = Eigen::MatrixXd::Zero(loads.rows(), 1 + flows);
  allLoads.leftCols(1) = loads;
  const Result all = closed_->solve(constraints, allVelocities, allLoads, progress);
  if (flows > 0) {
    through_ = {all.densities.rightCols(flows), all.multipliers.rightCols(flows)};
    throughMotions_ = constraints.rowsOf(FreeBodies::kName, through_.multipliers);
    pressures_ = readings_ * through_.densities;
    for (int k = 0; k < count(ports_); ++k)
      pressures_.row(k) += profiles_[k].resistivity() * ports_[k].setBack * rates_.row(k);
    amountsOfPressures_ = solveSmall(rates_.transpose() * pressures_, rates_.transpose());
  }
  Result closed{all.densities.leftCols(1), all.multipliers.leftCols(1), all.report};
  balance_ = balanceFor(readings_ * closed.densities, true);
  return opened(std::move(closed), balance_);
}

// The density must cancel the flow of the port profiles on the bodies, and just outside the
// channel.
Eigen::MatrixXd PortSolver::throughVelocities() const {
  Eigen::MatrixXd ofPorts(discretization_.unknowns(), count(ports_));
  for (int k = 0; k < count(ports_); ++k) {
    parallelRanges(discretization_.nodeCount(), 64, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i) {
        ofPorts.block<3, 1>(3 * i, k) =
            profiles_[k]
                .flowAt(discretization_.nodes().col(i), Fields::Velocity, PortProfile::Side::Outer)
                .velocity;
      }
    });
  }
  return -ofPorts.lazyProduct(rates_);
}

// A port's pressure is the flux-weighted mean of the normal stress, so that pressure times flow
// rate is the power.
void PortSolver::findReadings() {
  const Element& element = discretization_.element();
  const Surface& surface = element.surface();
  std::vector<Eigen::Triplet<double>> entries;
  Eigen::VectorXd totals = Eigen::VectorXd::Zero(count(ports_));
  for (int cell = 0; cell < surface.cellCount(); ++cell) {
    const int k = surface.channels().portOf(surface.firstTriangleOf(cell));
    if (k == kNoPort) continue;
    for (const int shape : element.shapesOf({cell})) {
      const int node = element.nodeOfShape()[shape];
      const double flux =
          element.shapeAreas()[shape] * profiles_[k].speedAt(element.nodes().col(node));
      // Skip the nodes on a port's rim, whose normals include the wall's.
      if (flux * ports_[k].area < 1e-2 * element.shapeAreas()[shape]) continue;
      totals[k] += flux;
      for (int axis = 0; axis < 3; ++axis)
        entries.emplace_back(k, 3 * node + axis, flux * ports_[k].normal[axis]);
    }
  }
  if (Index k = 0; !(totals.minCoeff(&k) > 0)) {
    throw SolveError(message("Port ", k, " has no points within its rim, so its pressure is ",
                             "unknown. Set Method to Automatic, or refine the mesh."));
  }
  readings_.resize(count(ports_), discretization_.unknowns());
  readings_.setFromTriplets(entries.begin(), entries.end());
  readings_ = totals.cwiseInverse().asDiagonal() * readings_;
}

// The unknowns are the amplitudes of the through flows, and each channel's base pressure.
PortSolver::Balance PortSolver::balanceFor(const Eigen::MatrixXd& pressures, bool driven) const {
  const Index flows = rates_.cols();
  const double scale = pressures_.cwiseAbs().maxCoeff();
  Eigen::MatrixXd matrix(count(ports_), count(ports_));
  matrix << pressures_, scale * members_;
  Eigen::MatrixXd rightSides = -pressures;
  // Only the differences of the given pressures go through the solve, since they may be small.
  Eigen::VectorXd levels = Eigen::VectorXd::Zero(members_.cols());
  for (int k = 0; k < count(ports_); ++k) {
    if (driven && !conditions_[k].givesRate)
      levels += members_.row(k).transpose().cwiseProduct(
          (conditions_[k].value - levels.array()).matrix());
  }
  for (int k = 0; k < count(ports_); ++k) {
    const double value = driven ? conditions_[k].value : 0;
    if (conditions_[k].givesRate) {
      matrix.row(k).setZero();
      matrix.row(k).head(flows) = scale * rates_.row(k);
      rightSides.row(k).setConstant(scale * value);
    } else {
      rightSides.row(k).array() += value - members_.row(k).dot(levels);
    }
  }
  const Eigen::MatrixXd found = solveSmall(matrix, rightSides);
  Balance balance{found.topRows(flows)};
  balance.rates = rates_ * balance.amounts;
  balance.basePressures =
      members_ * ((scale * found.bottomRows(members_.cols())).colwise() + levels);
  balance.pressures = pressures + pressures_ * balance.amounts + balance.basePressures;
  return balance;
}

PortSolver::Balance PortSolver::responseTo(const Eigen::MatrixXd& drops) const {
  return balanceFor(rates_.cwiseMax(0) * drops, false);
}

LayerSolver::Result PortSolver::opened(Result closed, const Balance& balance) const {
  closed.densities += through_.densities.lazyProduct(balance.amounts);
  closed.multipliers += through_.multipliers.lazyProduct(balance.amounts);
  return closed;
}

LayerSolver::Result PortSolver::solveRoughly(const Constraints& constraints,
                                             const Eigen::MatrixXd& velocities,
                                             const Eigen::MatrixXd& loads, double tolerance,
                                             const Progress& progress) const {
  Result closed = closed_->solveRoughly(constraints, velocities, loads, tolerance, progress);

  const Balance balance = balanceFor(readings_ * closed.densities, false);
  return opened(std::move(closed), balance);
}

}  // namespace stokeslet
