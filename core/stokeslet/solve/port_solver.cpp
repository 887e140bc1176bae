#include "stokeslet/solve/port_solver.h"

#include <map>

#include "stokeslet/base/parallel.h"
#include "stokeslet/linalg/dense_lu.h"

namespace stokeslet {
namespace {

Eigen::MatrixXd solveSmall(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& rightSides) {
  DenseLu lu(matrix.rows());
  lu.matrix() = matrix;
  lu.factor({}, false);
  return lu.solve(rightSides);
}

}  // namespace

PortSolver::PortSolver(const LayerSolver& closed, const Discretization& discretization,
                       PortProfiles profiles, std::vector<PortCondition> conditions,
                       const Constraints& constraints, const Eigen::VectorXd& velocities,
                       const Eigen::VectorXd& loads, const Progress& progress)
    : closed_(closed),
      discretization_(discretization),
      ports_(discretization.surface().ports()),
      profiles_(std::move(profiles)),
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
  Eigen::MatrixXd allVelocities(velocities.size(), 1 + flows);
  allVelocities << velocities, throughVelocities();
  Eigen::MatrixXd allLoads = Eigen::MatrixXd::Zero(loads.size(), 1 + flows);
  allLoads.col(0) = loads;
  const Result all = closed.solve(constraints, allVelocities, allLoads, progress);
  result_ = {all.densities.leftCols<1>(), all.multipliers.leftCols<1>(), all.report};
  if (ports_.empty()) return;

  through_ = {all.densities.rightCols(flows), all.multipliers.rightCols(flows)};
  findReadings();
  pressures_ = readings_ * through_.densities;
  for (int k = 0; k < count(ports_); ++k)
    pressures_.row(k) += (*profiles_)[k].resistivity() * ports_[k].setBack * rates_.row(k);
  amountsOfPressures_ = solveSmall(rates_.transpose() * pressures_, rates_.transpose());
  balance_ = balanceFor(readings_ * result_.densities, true);
  result_ = opened(std::move(result_), balance_);
}

// The density must cancel the flow of the port profiles on the bodies, and just outside the
// channel.
Eigen::MatrixXd PortSolver::throughVelocities() const {
  Eigen::MatrixXd ofPorts(discretization_.unknowns(), count(ports_));
  for (int k = 0; k < count(ports_); ++k) {
    parallelRanges(discretization_.nodeCount(), 64, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i) {
        ofPorts.block<3, 1>(3 * i, k) =
            (*profiles_)[k]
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
    const int k = surface.portOf(surface.firstTriangleOf(cell));
    if (k == kNoPort) continue;
    for (const int shape : element.shapesOf({cell})) {
      const int node = element.nodeOfShape()[shape];
      const double flux =
          element.shapeAreas()[shape] * (*profiles_)[k].speedAt(element.nodes().col(node));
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

LayerSolver::Result PortSolver::solve(const Constraints& constraints,
                                      const Eigen::MatrixXd& velocities,
                                      const Eigen::MatrixXd& loads,
                                      const Progress& progress) const {
  return solveRoughly(constraints, velocities, loads, 0, progress);
}

LayerSolver::Result PortSolver::solveRoughly(const Constraints& constraints,
                                             const Eigen::MatrixXd& velocities,
                                             const Eigen::MatrixXd& loads, double tolerance,
                                             const Progress& progress) const {
  Result closed = closed_.solveRoughly(constraints, velocities, loads, tolerance, progress);
  if (ports_.empty()) return closed;
  const Balance balance = balanceFor(readings_ * closed.densities, false);
  return opened(std::move(closed), balance);
}

}  // namespace stokeslet
