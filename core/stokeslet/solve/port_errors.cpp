#include "stokeslet/solve/port_errors.h"

#include "stokeslet/element/channel_pressure.h"

namespace stokeslet {
namespace {

// The most that a port's profile was measured to miss, in a slot of 30 to 1.
constexpr double kProfileError = 1e-5;

// The pressures and rates here are those at unit viscosity.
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

  void addThroughFlow(const Constraints& constraints, SetUp& setUp, const Progress& progress) {
    const Index j = count(defects_);
    Flow flow = solution_.flow;
    const Vectors density =
        solver_.throughFlows().densities.col(j).reshaped(3, element_.nodeCount());
    flow.density = flow.fluid.viscosity * density;
    flow.ports.rates = solver_.throughRates().col(j);
    flow.motions.assign(surface_.bodyCount(), {});
    Vectors velocity = Vectors::Zero(3, surface_.mesh().pointCount());
    for (int g = 0; g < count(constraints.freeBodies); ++g) {
      const Vec6 rates =
          solver_.throughFlows().multipliers.block<6, 1>(constraints.firstOfFreeBody(g), j);
      for (const int body : constraints.freeBodies[g]) {
        flow.motions[body] = {surface_.bodies()[constraints.freeBodies[g][0]].centroid,
                              rates.head<3>(), rates.tail<3>()};
        const std::vector<int>& points = surface_.bodies()[body].points;
        velocity(kAll, points) = flow.motions[body].atEach(surface_.mesh().points(kAll, points));
      }
    }
    defects_.push_back(setUp.defectsOf(flow, velocity, progress));
    densities_.push_back(element_.onCells(withoutMeanPressure(density)));
  }

  // Relative, for each port, from the causes from `first` on.
  Eigen::VectorXd errorsFrom(int first, const Defects* own) const {
    const Index ports = conductances_.size();
    Eigen::MatrixXd ofConductance = Eigen::MatrixXd::Zero(ports, ports);
    Eigen::VectorXd ofRates = Eigen::VectorXd::Zero(ports);
    Eigen::VectorXd ofPressures = ofRates;
    const auto addDrops = [&](const Eigen::VectorXd& drops) {
      const PortSolver::Balance change = solver_.responseTo(drops);
      ofRates += change.rates.cwiseAbs();
      ofPressures += change.pressures.cwiseAbs();
    };
    for (int cause = first; cause < count(defects_[0].causes); ++cause) {
      Eigen::MatrixXd drops(count(defects_), count(defects_));
      for (int j = 0; j < count(defects_); ++j) drops.col(j) = dropsOf(defects_[j].causes[cause]);
      ofConductance += (amounts_.transpose() * drops * amounts_).cwiseAbs();
      if (own == nullptr) addDrops(drops * solver_.balance().amounts);
    }
    for (int cause = first; own != nullptr && cause < count(own->causes); ++cause)
      addDrops(dropsOf(own->causes[cause]));

    const Eigen::VectorXd scales = conductances_.cwiseSqrt().cwiseInverse();
    Eigen::VectorXd errors =
        (scales.asDiagonal() * ofConductance * scales.asDiagonal()).rowwise().maxCoeff();
    for (int k = 0; k < ports; ++k) {
      const auto [rate, pressure] = yardsticksAt(k);
      if (pressure > 0)
        errors[k] = std::max({errors[k], ofRates[k] / rate, ofPressures[k] / pressure});
    }
    return errors.array() + kProfileError;
  }

  // The cells' shares in each port's own conductance.
  void locate(ErrorEstimate& estimate, double total) const {
    Eigen::VectorXd shares = Eigen::VectorXd::Zero(estimate.share.size());
    for (Index k = 0; k < conductances_.size(); ++k) {
      Defects sum{std::vector<Vectors>(defects_[0].ofMesh, 0 * densities_[0])};
      Vectors density = sum.causes[0];
      for (int j = 0; j < count(defects_); ++j) {
        density += amounts_(j, k) * densities_[j];
        for (int c = 0; c < count(sum.causes); ++c)
          sum.causes[c] += amounts_(j, k) * defects_[j].causes[c];
      }
      for (int c = 0; c < count(sum.causes); ++c)
        shares += sum.workOf(element_.cells(), density, c) / conductances_[k];
    }
    if (shares.sum() > 0) shares *= total / shares.sum();
    estimate.roughness.conservativeResizeLike(0 * defects_[0].roughness);
    Eigen::VectorXd largest = estimate.share;
    for (int j = 0; j < count(defects_); ++j) {
      const Defects& defects = defects_[j];
      for (Index c = 0; c < defects.roughness.cols(); ++c) {
        const double weight = shares[c] * defects.residual[c] / (residualAt(c) + 1e-300);
        if (weight < largest[c]) continue;
        largest[c] = weight;
        estimate.roughness.col(c) = defects.roughness.col(c);
      }
    }
    estimate.share += shares;
  }

  int meshCauses() const { return defects_[0].ofMesh; }

  Eigen::VectorXd residuals() const {
    Eigen::VectorXd sum = 0 * defects_[0].residual;
    for (int j = 0; j < count(defects_); ++j)
      sum += std::abs(solver_.balance().amounts(j)) * defects_[j].residual;
    return sum;
  }

 private:
  double residualAt(Index cell) const {
    double largest = 0;
    for (const Defects& defects : defects_) largest = std::max(largest, defects.residual[cell]);
    return largest;
  }

  // The solve spreads any net flux evenly, so a defect's own does no work.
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

  Eigen::VectorXd dropsOf(const Vectors& cause) const {
    Eigen::VectorXd drops(count(densities_));
    for (int i = 0; i < count(densities_); ++i) drops[i] = densities_[i].cwiseProduct(cause).sum();
    return drops;
  }

  // A rate is read against itself, and a pressure against the range in its channel. Where symmetry
  // or a balance cancels them, a part of the pressure on the walls stands in, or of the flux that
  // bodies stir.
  std::pair<double, double> yardsticksAt(int port) const {
    const int shell = surface_.ports()[port].shell;
    const PortSolver::Balance& balance = solver_.balance();
    double range = 0;
    for (int k = 0; k < count(surface_.ports()); ++k) {
      if (surface_.ports()[k].shell == shell)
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
  Eigen::VectorXd conductances_;  // each port's own
  double stirred_;
  std::vector<Defects> defects_;  // of the through flows
  std::vector<Vectors> densities_;
};

}  // namespace

void addPortErrors(const Solution& solution, const Defects* own, const PortSolver& solver,
                   const Constraints& constraints, SetUp& setUp, ErrorEstimate& estimate,
                   const Progress& progress) {
  const Surface& surface = solution.flow.surface();
  if (surface.ports().empty()) return;
  PortErrors errors(solution, solver);
  const auto flows = static_cast<double>(solver.throughRates().cols());
  for (int j = 0; j < flows; ++j)
    errors.addThroughFlow(constraints, setUp, progress.part(j / flows, (j + 1) / flows));
  estimate.ofPort = errors.errorsFrom(0, own);
  const Eigen::VectorXd doubts = errors.errorsFrom(errors.meshCauses(), own);
  for (int k = 0; k < count(surface.ports()); ++k) {
    const int body = surface.shells()[surface.ports()[k].shell].body;
    estimate.ofBody[body] = std::max(estimate.ofBody[body], estimate.ofPort[k]);
    estimate.ofGeometry[body] = std::max(estimate.ofGeometry[body], doubts[k]);
    const BodyLoads& loads = solution.loads[body];
    const double force =
        std::max({estimate.sizes(0, body), loads.force.norm(),
                  surface.ports()[k].area * std::abs(solution.ports.pressures[k] -
                                                     solution.flow.ports.basePressures[k])});
    estimate.sizes.col(body) << force, std::max(loads.torque.norm(), force * surface.size() / 4), 0,
        0;
    estimate.bars.col(body) = estimate.ofBody[body] * estimate.sizes.col(body);
  }
  errors.locate(estimate, std::max(0.0, (estimate.ofPort - doubts).maxCoeff()));
  if (own == nullptr) estimate.residual = errors.residuals();
}

}  // namespace stokeslet
