// The slip velocity of the squirmer model of a swimmer.
#pragma once

#include "exact/squirmer.h"
#include "geometry/mesh/combine.h"

namespace stokeslet {

/// The squirmer's slip velocity at each of the input's points (3 × n), as a function of the
/// direction from the body's centroid. Any component normal to the surface is removed.
Vectors squirmerSlip(const SurfaceInput& input, const Squirmer& squirmer);

}  // namespace stokeslet
