#include "physics/ports/port_field.h"

#include <algorithm>

namespace stokeslet {

const std::vector<PortProfile>& profilesOf(const Surface& surface) {
  const std::vector<Port>& ports = surface.channels().ports();
  Channels::ProfileCache& cache = surface.channels().profileCache();
  std::call_once(cache.making, [&] {
    cache.made = std::make_shared<std::vector<PortProfile>>(ports.begin(), ports.end());
  });
  return *cache.made;
}

FieldValue portFlowAt(const Surface& surface, const PortFlow& ports, const Vec3& point,
                      Fields fields, PortProfile::Side side) {
  FieldValue sum;
  for (Index k = 0; k < ports.rates.size(); ++k) {
    const double rate = ports.rates[k];
    if (rate == 0) continue;
    const FieldValue unit = profilesOf(surface)[k].flowAt(point, fields, side);
    sum += {rate * unit.velocity, rate * unit.pressure, rate * unit.gradient};
  }
  return sum;
}

double basePressureIn(const Surface& surface, const PortFlow& ports, int shell) {
  for (Index k = 0; k < ports.basePressures.size(); ++k) {
    if (surface.channels().ports()[k].shell == shell) return ports.basePressures[k];
  }
  return 0;
}

double inflowSpeedOf(const Flow& flow) {
  double speed = 0;
  for (Index k = 0; k < flow.ports.rates.size(); ++k)
    speed = std::max(speed,
                     2 * std::abs(flow.ports.rates[k]) / flow.surface().channels().ports()[k].area);
  return speed;
}

}  // namespace stokeslet
