#include "stokeslet/physics/port_flow.h"

namespace stokeslet {

PortProfiles profilesOf(const Surface& surface) {
  return std::make_shared<std::vector<PortProfile>>(surface.ports().begin(), surface.ports().end());
}

FieldValue PortFlow::at(const Vec3& point, Fields fields, PortProfile::Side side) const {
  FieldValue sum;
  for (Index k = 0; k < rates.size(); ++k) {
    if (rates[k] == 0) continue;
    const FieldValue unit = (*profiles)[k].flowAt(point, fields, side);
    sum += {rates[k] * unit.velocity, rates[k] * unit.pressure, rates[k] * unit.gradient};
  }
  return sum;
}

double PortFlow::basePressureIn(const Surface& surface, int shell) const {
  for (Index k = 0; k < basePressures.size(); ++k) {
    if (surface.ports()[k].shell == shell) return basePressures[k];
  }
  return 0;
}

}  // namespace stokeslet
