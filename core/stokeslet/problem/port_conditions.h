#pragma once

#include <string>
#include <vector>

#include "stokeslet/mesh/surface.h"
#include "stokeslet/problem/body.h"

namespace stokeslet {

/// What is given at a port.
struct PortCondition {
  bool givesRate = false;
  double value = 0;  ///< the flow rate into the channel, or else the pressure
};

/// For each of a surface's ports, from its body. At least one of each channel gives a pressure.
/// Throws an InputError for conditions that no flow can meet.
std::vector<PortCondition> portConditions(const Surface& surface,
                                          const std::vector<BodyMotion>& bodies);

/// Throws an InputError, which says that `job` does not take one, if any input is a channel.
void requireNoChannel(const std::vector<Body>& inputs, const std::string& job);

}  // namespace stokeslet
