// The permeability of a periodic array of many fixed bodies, computed by the suspension solver.
#pragma once

#include "stokeslet/solve/permeability.h"
#include "stokeslet/suspension/suspension.h"

namespace stokeslet {

/// The bodies must be fixed in a periodic cell. The result's `origin` and `porosity` are not set.
Permeability permeabilityOfSuspension(const std::shared_ptr<const Suspension>& suspension,
                                      const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
