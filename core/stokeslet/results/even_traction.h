#pragma once

#include "stokeslet/mesh/smooth_surface.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Makes the traction that of the smooth surface, and sets the normals that go with it.
///
/// Each bend between facets draws force to itself, so that uneven triangles give a noisy traction
/// with the right local mean. A quadratic fit round each point keeps the mean and the trend.
void evenOutTraction(const SmoothSurface& smooth, Solution& solution);

}  // namespace stokeslet
