#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/ranks.h"
#include "stokeslet/base/warnings.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// Throws an InputError, which names the bodies and a place, if two of them overlap or share a
/// face, or if one is out of the fluid. Returns warnings for a body that crosses itself or has a
/// sealed cavity.
Warnings checkOverlaps(const Surface& surface, const Ranks& ranks = {});

}  // namespace stokeslet
