#pragma once

#include "stokeslet/mesh/smooth_surface.h"
#include "stokeslet/results/solution.h"

namespace stokeslet {

/// Makes the traction that of the smooth surface, and sets the normals that go with it.
///
/// Each bend between facets draws force to itself, so that uneven triangles give a noisy traction
/// with the right local mean. A quadratic fit round each point keeps the mean and the trend.
///
/// `drivePressure` gives what a periodic cell's mean gradient makes at a body. That grows without
/// bound from cell to cell, so it is kept whole.
void evenOutTraction(const SmoothSurface& smooth, Solution& solution,
                     const std::function<double(int body)>& drivePressure = {});

/// That of a mean gradient, or 0 if the fluid has no cell.
inline double drivePressureAt(const Solution& solution, const Vec3& place) {
  const std::optional<PeriodicCell>& cell = solution.flow.fluid.cell;
  return cell ? solution.meanPressureGradient.dot(place - cell->center()) : 0;
}

}  // namespace stokeslet
