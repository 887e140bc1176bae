// Recovers the traction on a smooth surface from the traction on its flat triangles.
#pragma once

#include "estimate/error_estimate.h"
#include "geometry/mesh/combine.h"
#include "geometry/smooth/smooth_surface.h"
#include "stokeslet/solution.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// Replaces the traction by that of the smooth surface, and sets the matching normals.
///
/// Force concentrates at each edge between facets, so irregular triangles give a noisy traction
/// with the correct local mean. A quadratic least-squares fit around each point keeps the mean and
/// the trend.
///
/// `ambientPressure` returns the pressure at a point that no density produces, as in a periodic
/// cell. That pressure grows without bound, so the averaging must not attenuate it.
void smoothTraction(const SmoothSurface& smooth, Solution& solution,
                    const std::function<double(const Vec3&)>& ambientPressure);

}  // namespace stokeslet
