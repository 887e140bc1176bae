// Recovers the traction on a smooth surface from the traction on its flat triangles.
#pragma once

#include "stokeslet/geometry/smooth/smooth_surface.h"
#include "stokeslet/post/solution.h"

namespace stokeslet {

/// Replaces the traction by that of the smooth surface, and sets the matching normals.
///
/// Force concentrates at each edge between facets, so irregular triangles give a noisy traction
/// with the correct local mean. A quadratic least-squares fit around each point keeps the mean and
/// the trend.
///
/// `drivePressure` returns the pressure that a periodic cell's mean gradient produces at a body.
/// That pressure grows without bound from one period to the next, so the averaging must not
/// attenuate it.
void smoothTraction(const SmoothSurface& smooth, Solution& solution,
                    const std::function<double(int body)>& drivePressure = {});

/// The pressure due to the mean pressure gradient at a point, or 0 if the fluid is not periodic.
inline double drivePressureAt(const Solution& solution, const Vec3& place) {
  const std::optional<PeriodicCell>& cell = solution.flow.fluid.cell;
  return cell ? solution.meanPressureGradient.dot(place - cell->center()) : 0;
}

}  // namespace stokeslet
