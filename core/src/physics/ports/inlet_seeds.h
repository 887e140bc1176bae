// Flux-weighted streamline seeds on the inlets of a channel.
#pragma once

#include "physics/flow.h"

namespace stokeslet {

/// Seed points (3 × `number`) just inside the ports where fluid enters. Each represents an equal
/// share of the flow rate. Throws an `InputError` if no fluid enters.
Vectors seedsOnInlets(const Flow& flow, int number);

}  // namespace stokeslet
