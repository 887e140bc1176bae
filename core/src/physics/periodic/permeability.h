#pragma once

#include "scene/scene.h"
#include "stokeslet/resistance.h"

namespace stokeslet {

/// Throws an `InputError` if there are no bodies.
void requireSolids(const std::vector<Body>& bodies);
/// The permeability of a scene of fixed bodies in a periodic fluid that has unit viscosity and no
/// drive. The result's `origin` and `porosity` are left to `setOrigin`.
Permeability permeabilityOn(const std::shared_ptr<const Scene>& scene, const Fluid& fluid,
                            bool estimates, const Progress& progress);
/// The permeability of a surface whose fluid is all in closed pores, which is 0.
Permeability permeabilityOfClosedPores(std::shared_ptr<const CombinedSurface> combined,
                                       bool estimates);
void setOrigin(std::shared_ptr<const CombinedSurface> combined, Permeability& permeability);
/// A warning if the error estimate exceeds 2%.
Warnings largeErrorWarning(const Permeability& permeability);

}  // namespace stokeslet
