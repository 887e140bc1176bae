// The series solution for Poiseuille flow in a rectangular duct.
#pragma once

#include "stokeslet/types.h"

namespace stokeslet {

/// Pressure-driven flow along x in the duct |y| ≤ halfWidths[0], |z| ≤ halfWidths[1], for a
/// pressure gradient equal to the viscosity. Returns (u, ∂u/∂y, ∂u/∂z), or zero outside the duct.
Vec3 ductProfile(const Eigen::Vector2d& halfWidths, double y, double z);

/// Whether a point is outside the duct by more than a float's rounding.
bool outsideDuct(const Eigen::Vector2d& halfWidths, double y, double z);

}  // namespace stokeslet
