#pragma once

#include "physics/physics.h"

namespace stokeslet {

/// The stress of a `Duct` background flow on sheets that lie in the duct's walls. Such a sheet has
/// the background flow on one side only, so the stress does not cancel as it does on other sheets.
std::shared_ptr<Physics> makeDuctFlow();

}  // namespace stokeslet
