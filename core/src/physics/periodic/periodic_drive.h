#pragma once

#include "physics/physics.h"

namespace stokeslet {

/// Flow through a periodic cell, driven by a mean velocity or by a mean pressure gradient.
std::shared_ptr<Physics> makePeriodicDrive();

}  // namespace stokeslet
