#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/ranks.h"
#include "stokeslet/base/warnings.h"
#include "stokeslet/geometry/mesh/surface.h"

namespace stokeslet {

/// Throws an InputError, which names the bodies and a position, if two bodies overlap or share a
/// face, or if one lies outside the fluid. Returns warnings for a body that intersects itself or
/// has a sealed cavity.
Warnings checkOverlaps(const Surface& surface, const Ranks& ranks = {});

}  // namespace stokeslet
