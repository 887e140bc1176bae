// The boundary conditions at the inlets and outlets (ports) of channels.
#pragma once

#include <string>
#include <vector>

#include "geometry/mesh/combine.h"
#include "geometry/mesh/surface.h"
#include "stokeslet/body.h"

namespace stokeslet {

/// The prescribed flow rate or pressure at a port.
struct PortCondition {
  bool givesRate = false;
  double value = 0;  ///< the flow rate into the channel, or else the pressure
};

/// The condition at each of a surface's ports, taken from the port's body. At least one port of
/// each channel has a prescribed pressure. Throws an `InputError` if no flow can meet the
/// conditions.
std::vector<PortCondition> portConditions(const Surface& surface,
                                          const std::vector<BodyMotion>& bodies);

}  // namespace stokeslet
