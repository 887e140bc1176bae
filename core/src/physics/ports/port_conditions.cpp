#include "physics/ports/port_conditions.h"

#include <cmath>

#include "base/error.h"
#include "physics/boundary_conditions.h"

namespace stokeslet {
namespace {

void setConditions(const std::map<int, double>& given, bool rates, const std::vector<int>& ports,
                   std::vector<PortCondition>& conditions) {
  const char* name = rates ? "FlowRates" : "Pressures";
  for (const auto& [port, value] : given) {
    if (port < 0 || port >= count(ports)) {
      throw InputError(message(name, " names port ", port, ", which does not exist. The channel ",
                               "has ", ports.size(), " ports, so give a number from 0 to ",
                               count(ports) - 1, "."));
    }
    requireFinite(Vec3::Constant(value), name);
    conditions[ports[port]] = {rates, value};
  }
}

// If every port of a channel has a flow rate, one rate is redundant and the pressure has no
// reference. The last port then gets pressure 0 instead.
void anchorPressure(const Surface& surface, int shell, std::vector<PortCondition>& conditions) {
  double sum = 0;
  double sizes = 0;
  int last = -1;
  for (int k = 0; k < count(conditions); ++k) {
    if (surface.channels().ports()[k].shell != shell) continue;
    if (!conditions[k].givesRate) return;
    sum += conditions[k].value;
    sizes += std::abs(conditions[k].value);
    last = k;
  }
  if (last < 0) return;
  if (std::abs(sum) > 1e-6 * sizes) {
    throw InputError(message("The flow rates cannot balance: every port of the channel has one, ",
                             "and they sum to ", sum,
                             ". A rate is positive into the channel. Make ",
                             "them sum to 0, or give port ", last, " a pressure instead."));
  }
  conditions[last] = {};
}

}  // namespace

std::vector<PortCondition> portConditions(const Surface& surface,
                                          const std::vector<BodyMotion>& bodies) {
  std::vector<PortCondition> conditions(surface.channels().ports().size());
  for (int b = 0; b < count(bodies); ++b) {
    const BodyMotion& body = bodies[b];
    std::vector<int> ports;
    for (int k = 0; k < count(conditions); ++k) {
      if (surface.channels().ports()[k].body == b) ports.push_back(k);
    }
    if (ports.empty() && body.pressures.empty() && body.flowRates.empty()) continue;
    if (ports.empty() || body.motion != Motion::Fixed) {
      throw InputError(message("Body ", b, ports.empty() ? " has no ports" : " is not Fixed",
                               ", so it cannot be a channel. Apply Stokes Channel to it last."));
    }
    for (const auto& [port, value] : body.flowRates) {
      if (body.pressures.count(port) == 0) continue;
      throw InputError(message("Port ", port, " has both a pressure and a flow rate, and one ",
                               "follows from the other. Take it out of Pressures or FlowRates."));
    }
    if (body.pressures.empty() && body.flowRates.empty()) conditions[ports[0]].value = 1;
    setConditions(body.pressures, false, ports, conditions);
    setConditions(body.flowRates, true, ports, conditions);
  }
  for (int s = 0; s < count(surface.shells()) && !conditions.empty(); ++s)
    anchorPressure(surface, s, conditions);
  return conditions;
}

void requireNoChannel(const std::vector<Body>& inputs, const std::string& job) {
  for (const Body& input : inputs) {
    if (!input.isChannel()) continue;
    throw InputError(job + " does not go with a channel's ports. Use Stokes Solve, or give a " +
                     "closed surface whose FluidSide is Inside.");
  }
}

}  // namespace stokeslet
