#pragma once

#include "stokeslet/exact/squirmer.h"
#include "stokeslet/mesh/combine.h"

namespace stokeslet {

/// The squirmer's slip at each of the input's points (3 × n), by the direction from its body's
/// centroid. On a body that is not a sphere, the part along the surface's normal is taken out.
Vectors squirmerSlip(const SurfaceInput& input, const Squirmer& squirmer);

}  // namespace stokeslet
