#pragma once

#include <string>
#include <vector>

#include "geometry/mesh/surface.h"
#include "stokeslet/errors.h"
#include "stokeslet/ranks.h"

namespace stokeslet {

/// What is wrong with the arrangement of a surface's bodies.
struct Overlaps {
  /// Empty, or an error message that names the bodies and a position, if two bodies overlap or
  /// share a face, or if one lies outside the fluid.
  std::string fault;
  Warnings warnings;  ///< about a body that intersects itself or has a sealed cavity
};

Overlaps findOverlaps(const Surface& surface, const Ranks& ranks = {});

}  // namespace stokeslet
