#include "physics/ports/channel_flow.h"

#include <algorithm>

#include "adapt/quantities.h"
#include "base/digest.h"
#include "physics/ports/channel_level.h"
#include "physics/ports/channel_results.h"
#include "physics/ports/port_errors.h"
#include "physics/ports/port_field.h"
#include "physics/ports/pressure_leak.h"
#include "post/loads.h"
#include "scene/problem.h"

namespace stokeslet {
namespace {

void requireFitForChannels(const Surface& surface, const Fluid& fluid, Method method) {
  if (!fluid.domain()->isUnbounded() || fluid.background.kind != BackgroundFlow::Kind::None) {
    throw InputError(
        "A channel's ports drive its flow, and its own walls bound it. Switch off Wall and "
        "BackgroundFlow.");
  }
  const std::vector<Port>& ports = surface.channels().ports();
  for (int b = 0; b < surface.bodyCount(); ++b) {
    const Vec3 place = surface.middleOf(surface.bodies()[b].triangles[0]).point;
    const auto holds = [&](const Port& port) { return surface.encloses(port.shell, place); };
    if (surface.isChannelBody(b) || std::any_of(ports.begin(), ports.end(), holds)) continue;
    throw InputError(message("Body ", b, " lies outside the channel, at ", describe(place),
                             ", where there is no fluid. Move it in, or solve it by itself."));
  }
  if (fluid.regularization > 0 || traitsOf(method).asPublished) {
    throw InputError(
        "A channel's walls must hold a pressure, and those of the paper's methods and of blobs "
        "leak. Set Method to Automatic and Regularization to 0.");
  }
}

// Moving walls would drive a flow outside the channel, and the port pressures assume that there is
// none.
void requireStillChannels(const Surface& surface, const Vectors& slip) {
  for (const Port& port : surface.channels().ports()) {
    if (slip.size() == 0 || slip(kAll, surface.bodies()[port.body].points).isZero(0)) continue;
    throw InputError(message("Body ", port.body,
                             " is a channel, whose walls cannot move. Give it one ",
                             "shape for all times, with Force Time say."));
  }
}

// The base pressure of the nearest container.
double basePressureAt(const Surface& surface, const PortFlow& ports, const Vec3& point) {
  int shell = surface.channels().ports()[0].shell;
  for (int other = 0; other < count(surface.shells()); ++other) {
    if (other == shell || !surface.isContainer(other)) continue;
    const auto isOnContainer = [&](int t) {
      return surface.shellOfTriangle()[t] >= 0 && surface.isContainer(surface.shellOfTriangle()[t]);
    };
    shell = surface.shellOfTriangle()[surface.nearest(point, kInfinity, isOnContainer).triangle];
    break;
  }
  return basePressureIn(surface, ports, shell);
}

class ChannelFlow : public Physics {
 public:
  bool appliesTo(const Surface& surface, const Fluid& /*fluid*/) const override {
    return !surface.channels().empty();
  }

  void check(const Surface& surface, const std::vector<BodyMotion>& bodies, const Fluid& fluid,
             Method method, Warnings& warnings) const override {
    // A periodic domain refuses every container, with its own remedy.
    if (appliesTo(surface, fluid) && !fluid.cell) requireFitForChannels(surface, fluid, method);
    portConditions(surface, bodies);
    const PortApproach near = approachToPorts(surface);
    if (near.gap >= 1) return;
    warnings.add(WarningKind::NearPort,
                 message("Body ", near.body, " is so near to port ", near.port, " that the flow ",
                         "there would not be a plain duct's, as the solve takes it to be. The ",
                         "error estimate leaves that out. Make the channel longer at that end."));
  }

  void pose(Problem& problem) override {
    const Scene& scene = *problem.scene;
    requireStillChannels(scene.surfaceOf(0), scene[0].slip);
    conditions_ = portConditions(scene.surfaceOf(0), scene.bodies());
    viscosity_ = problem.fluid.viscosity;
  }

  std::unique_ptr<LinearOperator> operatorTerm(const BlockSource& source,
                                               const LinearOperator& layer,
                                               const Progress& /*progress*/) const override {
    return leakCancellation(source.discretization().element(), layer);
  }
  std::unique_ptr<LinearOperator> coarseSpace(const Element& element) const override {
    return std::make_unique<ChannelLevel>(element);
  }

  std::shared_ptr<const LayerSolver> extend(std::shared_ptr<const LayerSolver> solver,
                                            const Discretization& discretization) override {
    std::vector<PortCondition> atUnitViscosity = conditions_;
    for (PortCondition& port : atUnitViscosity) port.value /= port.givesRate ? 1 : viscosity_;
    return solver_ = std::make_shared<PortSolver>(std::move(solver), discretization,
                                                  std::move(atUnitViscosity));
  }

  void record(const Surface& /*surface*/, const Vec3& /*netDensity*/,
              Solution& solution) const override {
    const PortSolver::Balance& balance = solver_->balance();
    PortValues& ports = solution.ports;
    ports = {balance.rates, viscosity_ * balance.pressures,
             solver_->throughRates() * solver_->amountsOfPressures() / viscosity_};
    for (int k = 0; k < count(conditions_); ++k)
      (conditions_[k].givesRate ? ports.flowRates : ports.pressures)[k] = conditions_[k].value;
    solution.flow.ports = {balance.rates, viscosity_ * balance.basePressures};
  }

  FlowTerm flowTerm(const Flow& flow, Fields fields, double /*tolerance*/,
                    const Ranks& /*ranks*/) const override {
    const Index size = flow.ports.rates.size();
    if (size == 0) return {};
    if (size != count(profilesOf(flow.surface())) || size != flow.ports.basePressures.size())
      throw InputError("The flow has rates for only some of its ports. Take it from a solution.");
    return {
        nullptr, [surface = flow.discretization->sharedSurface(), ports = flow.ports,
                  viscosity = flow.fluid.viscosity, fields](const Vec3& point) {
          FieldValue value = portFlowAt(*surface, ports, point, fields, PortProfile::Side::Inner);
          if (fields != Fields::Velocity)
            value.pressure = viscosity * value.pressure + basePressureAt(*surface, ports, point);
          return value;
        }};
  }

  // A uniform pressure exerts no net load on a closed surface, so its load on the walls is the
  // opposite of its load on the ports.
  void addLoads(const Flow& flow, std::vector<BodyLoads>& loads) const override {
    for (Index k = 0; k < flow.ports.basePressures.size(); ++k) {
      const Port& port = flow.surface().channels().ports()[k];
      const Vec3 force = flow.ports.basePressures[k] * port.area * port.normal;
      loads[port.body].force += force;
      addMoment((port.center - flow.motions[port.body].center) * force.transpose(),
                loads[port.body]);
    }
  }

  void finish(Solution& solution) const override { finishChannels(solution); }

  std::unique_ptr<SurfaceProbe> surfaceProbe(const Ranks& ranks) const override {
    return makeChannelProbe(ranks);
  }
  void addErrors(const SceneFlow& flow, const Residuals* residuals, Solution& solution,
                 const Progress& progress) const override {
    addPortErrors(flow, residuals, *solver_, solution, progress);
  }

  // For a channel, the quantities of interest are the conductances in place of the loads.
  void addQuantities(const Surface& surface, const Solution& solution,
                     Quantities& quantities) const override {
    const std::vector<Port>& ports = surface.channels().ports();
    for (const Port& port : ports) quantities.scales.row(port.body).setConstant(kInfinity);
    for (int k = 0; k < count(ports); ++k)
      quantities.add(ports[k].body, solution.ports.conductance(k, k),
                     solution.ports.conductance(k, k));
  }

  void extrapolate(Solution& last, const Solution& before, double weight,
                   const Eigen::VectorXd& gains) const override {
    last.ports.flowRates += weight * (last.ports.flowRates - before.ports.flowRates);
    last.ports.pressures += weight * (last.ports.pressures - before.ports.pressures);
    last.ports.conductance += weight * (last.ports.conductance - before.ports.conductance);
    for (Index k = 0; k < last.error.ofPort.size(); ++k)
      last.error.ofPort[k] *= gains[last.flow.surface().channels().ports()[k].body];
  }

  void addToDigest(const std::vector<Body>& bodies, const Fluid& /*fluid*/,
                   RunDigest& digest) const override {
    constexpr const char* kDrive = "set of Pressures and FlowRates";
    for (const Body& body : bodies) {
      digest.add("set of ports", body.portOfTriangle);
      digest.add("set of ports", body.setBacks);
      digest.add(kDrive, Eigen::Vector2i(count(body.pressures), count(body.flowRates)));
      for (const auto& [name, given] :
           {std::pair("pressure at port ", &body.pressures), {"rate at port ", &body.flowRates}}) {
        for (const auto& [port, value] : *given) {
          digest.add(message(name, port), value);
          digest.add(kDrive, port);
        }
      }
    }
  }

 private:
  std::vector<PortCondition> conditions_;
  double viscosity_ = 1;
  std::shared_ptr<const PortSolver> solver_;
};

}  // namespace

std::shared_ptr<Physics> makeChannelFlow() { return std::make_shared<ChannelFlow>(); }

}  // namespace stokeslet
