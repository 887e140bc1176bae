#include "physics/physics.h"

#include <algorithm>

#include "physics/duct_flow.h"
#include "physics/periodic/periodic_drive.h"
#include "physics/ports/channel_flow.h"

namespace stokeslet {

PhysicsList allPhysics() { return {makeDuctFlow(), makeChannelFlow(), makePeriodicDrive()}; }

PhysicsList physicsOf(const Surface& surface, const Fluid& fluid) {
  PhysicsList list = allPhysics();
  const auto isIdle = [&](const auto& physics) { return !physics->appliesTo(surface, fluid); };
  list.erase(std::remove_if(list.begin(), list.end(), isIdle), list.end());
  return list;
}

double ambientPressureOf(const PhysicsList& list, const Solution& solution, const Vec3& point) {
  double pressure = 0;
  for (const auto& physics : list) pressure += physics->pressureAt(solution, point);
  return pressure;
}

}  // namespace stokeslet
