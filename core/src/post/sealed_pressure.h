// Removes the arbitrary interior pressure from the density of solids that stand on the plane wall.
#pragma once

#include "physics/flow.h"

namespace stokeslet {

/// The density for each shape function of each element, for integrating loads. A uniform pressure
/// is in the null space of the single-layer operator, so a solid's density contains an arbitrary
/// one. Its load cancels over a closed surface, but not over one that the plane wall closes, so
/// there it is subtracted.
Vectors loadingDensity(const Flow& flow);

}  // namespace stokeslet
