#pragma once

#include "physics/physics.h"

namespace stokeslet {

/// Flow through channels, driven by the pressures and flow rates at their ports.
std::shared_ptr<Physics> makeChannelFlow();

}  // namespace stokeslet
