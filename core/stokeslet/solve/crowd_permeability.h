#pragma once

#include "stokeslet/crowd/crowd.h"
#include "stokeslet/solve/permeability.h"

namespace stokeslet {

/// Of held bodies in their periodic cell. It has no origin or porosity yet.
Permeability permeabilityOfCrowd(const std::shared_ptr<const Crowd>& crowd,
                                 const SolveOptions& options, const Progress& progress);

}  // namespace stokeslet
