#include "physics/ports/port_errors.h"

#include "physics/ports/channel_pressure.h"

namespace stokeslet {
namespace {

// The largest measured error of a port's velocity profile, in a slot of aspect ratio 30.
constexpr double kProfileError = 1e-5;

// All pressures and flow rates here are at unit viscosity.
class PortErrors {
 public:
  PortErrors(const Solution& solution, const PortSolver& solver)
      : solution_(solution),
        solver_(solver),
        element_(solution.flow.discretization->element()),
        surface_(element_.surface()),
        pressure_(element_),
        amounts_(solver.amountsOfPressures()),
        conductances_((solver.throughRates() * amounts_).diagonal().cwiseAbs()),
        stirred_(solution.velocity.colwise().norm().dot(surface_.mesh().pointAreas()) / 4) {}

  void addThroughFlow(SceneFlow through, const Progress& progress) {
    const Index j = count(residuals_);
    const Problem& problem = *through.problem;
    BodyConditions still = problem.conditions;
    for (RigidMotion& motion : still.motions) motion = {motion.center};
    through.motions = still.motionsWith(solver_.throughMotions().col(j));
    through.densities = solver_.throughFlows().densities.col(j);
    Flow flow = through.own(0).flow;
    flow.ports.rates = solver_.throughRates().col(j);
    const Vectors density = through.densityOn(0);
    residuals_.push_back((*problem.scene)[0].setUp->residualsOf(
        flow, rigidVelocities(surface_, flow.motions), progress));
    densities_.push_back(element_.onCells(withoutMeanPressure(density)));
  }

  // The relative error of each port, due to the residual terms with index `first` and above.
  Eigen::VectorXd errorsFrom(int first, const Residuals* own) const {
    const Index ports = conductances_.size();
    Eigen::MatrixXd ofConductance = Eigen::MatrixXd::Zero(ports, ports);
    Eigen::VectorXd ofRates = Eigen::VectorXd::Zero(ports);
    Eigen::VectorXd ofPressures = ofRates;
    const auto addDrops = [&](const Eigen::VectorXd& drops) {
      const PortSolver::Balance change = solver_.responseTo(drops);
      ofRates += change.rates.cwiseAbs();
      ofPressures += change.pressures.cwiseAbs();
    };
    for (int term = first; term < count(residuals_[0].terms); ++term) {
      Eigen::MatrixXd drops(count(residuals_), count(residuals_));
      for (int j = 0; j < count(residuals_); ++j) drops.col(j) = dropsOf(residuals_[j].terms[term]);
      ofConductance += (amounts_.transpose() * drops * amounts_).cwiseAbs();
      if (own == nullptr) addDrops(drops * solver_.balance().amounts);
    }
    for (int term = first; own != nullptr && term < count(own->terms); ++term)
      addDrops(dropsOf(own->terms[term]));

    const Eigen::VectorXd scales = conductances_.cwiseSqrt().cwiseInverse();
    Eigen::VectorXd errors =
        (scales.asDiagonal() * ofConductance * scales.asDiagonal()).rowwise().maxCoeff();
    for (int k = 0; k < ports; ++k) {
      const auto [rate, pressure] = referenceScalesAt(k);
      if (pressure > 0)
        errors[k] = std::max({errors[k], ofRates[k] / rate, ofPressures[k] / pressure});
    }
    return errors.array() + kProfileError;
  }

  // Adds each element's share of the error in the ports' self-conductances.
  void locate(ErrorEstimate& estimate, double total) const {
    Eigen::VectorXd shares = Eigen::VectorXd::Zero(estimate.share.size());
    for (Index k = 0; k < conductances_.size(); ++k) {
      Residuals sum{std::vector<Vectors>(residuals_[0].ofMesh, 0 * densities_[0])};
      Vectors density = sum.terms[0];
      for (int j = 0; j < count(residuals_); ++j) {
        density += amounts_(j, k) * densities_[j];
        for (int c = 0; c < count(sum.terms); ++c)
          sum.terms[c] += amounts_(j, k) * residuals_[j].terms[c];
      }
      for (int c = 0; c < count(sum.terms); ++c)
        shares += sum.workOf(element_.cells(), density, c) / conductances_[k];
    }
    if (shares.sum() > 0) shares *= total / shares.sum();
    estimate.roughness.conservativeResizeLike(0 * residuals_[0].roughness);
    Eigen::VectorXd largest = estimate.share;
    for (int j = 0; j < count(residuals_); ++j) {
      const Residuals& residuals = residuals_[j];
      for (Index c = 0; c < residuals.roughness.cols(); ++c) {
        const double weight = shares[c] * residuals.residual[c] / (residualAt(c) + 1e-300);
        if (weight < largest[c]) continue;
        largest[c] = weight;
        estimate.roughness.col(c) = residuals.roughness.col(c);
      }
    }
    estimate.share += shares;
  }

  int meshCauses() const { return residuals_[0].ofMesh; }

  Eigen::VectorXd cellResiduals() const {
    Eigen::VectorXd sum = 0 * residuals_[0].residual;
    for (int j = 0; j < count(residuals_); ++j)
      sum += std::abs(solver_.balance().amounts(j)) * residuals_[j].residual;
    return sum;
  }

 private:
  double residualAt(Index cell) const {
    double largest = 0;
    for (const Residuals& residuals : residuals_)
      largest = std::max(largest, residuals.residual[cell]);
    return largest;
  }

  // The solve spreads any net flux evenly, so a residual's net flux does no work.
  Vectors withoutMeanPressure(Vectors density) const {
    const Eigen::VectorXd values = pressure_.of(density);
    Eigen::ArrayXd sums = Eigen::ArrayXd::Zero(count(surface_.shells()));
    Eigen::ArrayXd areas = sums;
    for (int i = 0; i < count(pressure_.nodes()); ++i) {
      const int node = pressure_.nodes()[i];
      sums[pressure_.shells()[i]] += element_.weights()[node] * values[node];
      areas[pressure_.shells()[i]] += element_.weights()[node];
    }
    for (int i = 0; i < count(pressure_.nodes()); ++i) {
      const int shell = pressure_.shells()[i];
      density.col(pressure_.nodes()[i]) -=
          sums[shell] / areas[shell] * pressure_.unitDensity().col(pressure_.nodes()[i]);
    }
    return density;
  }

  Eigen::VectorXd dropsOf(const Vectors& term) const {
    Eigen::VectorXd drops(count(densities_));
    for (int i = 0; i < count(densities_); ++i) drops[i] = densities_[i].cwiseProduct(term).sum();
    return drops;
  }

  // The reference scales of a port's flow rate and pressure: the flow rate itself, and the pressure
  // range in its channel. Where symmetry or a balance cancels those, they are replaced by a
  // fraction of the pressure on the walls, or of the flux that the bodies stir up.
  std::pair<double, double> referenceScalesAt(int port) const {
    const int shell = surface_.channels().ports()[port].shell;
    const PortSolver::Balance& balance = solver_.balance();
    double range = 0;
    for (int k = 0; k < count(surface_.channels().ports()); ++k) {
      if (surface_.channels().ports()[k].shell == shell)
        range = std::max(range, std::abs(balance.pressures(k) - balance.pressures(port)));
    }
    double force = 0;
    for (int i = 0; i < count(pressure_.nodes()); ++i) {
      const int node = pressure_.nodes()[i];
      if (pressure_.shells()[i] == shell)
        force += element_.weights()[node] * solution_.flow.density.col(node).norm();
    }
    range = std::max(
        range, 0.3 * force / (surface_.shells()[shell].area * solution_.flow.fluid.viscosity));
    range = std::max(range, 0.1 * stirred_ / conductances_[port]);
    return {std::max(std::abs(balance.rates(port)), 0.1 * conductances_[port] * range), range};
  }

  const Solution& solution_;
  const PortSolver& solver_;
  const Element& element_;
  const Surface& surface_;
  ChannelPressure pressure_;
  const Eigen::MatrixXd& amounts_;
  Eigen::VectorXd conductances_;  // the self-conductance of each port
  double stirred_;
  std::vector<Residuals> residuals_;  // of the through flows
  std::vector<Vectors> densities_;
};

}  // namespace

void addPortErrors(const SceneFlow& flow, const Residuals* own, const PortSolver& solver,
                   Solution& solution, const Progress& progress) {
  const Solution onChannels = flow.own(0);
  const Surface& surface = onChannels.flow.surface();
  ErrorEstimate& estimate = solution.error;
  PortErrors errors(onChannels, solver);
  const auto flows = static_cast<double>(solver.throughRates().cols());
  for (int j = 0; j < flows; ++j)
    errors.addThroughFlow(flow, progress.part(j / flows, (j + 1) / flows));
  estimate.ofPort = errors.errorsFrom(0, own);
  const Eigen::VectorXd uncertainties = errors.errorsFrom(errors.meshCauses(), own);
  for (int k = 0; k < count(surface.channels().ports()); ++k) {
    const int body = surface.channels().ports()[k].body;
    estimate.ofBody[body] = std::max(estimate.ofBody[body], estimate.ofPort[k]);
    estimate.ofGeometry[body] = std::max(estimate.ofGeometry[body], uncertainties[k]);
    const BodyLoads& loads = solution.loads[body];
    const double force = std::max(
        {estimate.sizes(0, body), loads.force.norm(),
         surface.channels().ports()[k].area *
             std::abs(solution.ports.pressures[k] - solution.flow.ports.basePressures[k])});
    estimate.sizes.col(body) << force, std::max(loads.torque.norm(), force * surface.size() / 4), 0,
        0;
    estimate.absoluteErrors.col(body) = estimate.ofBody[body] * estimate.sizes.col(body);
  }
  errors.locate(estimate, std::max(0.0, (estimate.ofPort - uncertainties).maxCoeff()));
  if (own == nullptr) estimate.residual = errors.cellResiduals();
}

}  // namespace stokeslet
