#pragma once

#include <optional>
#include <string>

#include "stokeslet/results/solution.h"

// Where a gap is below about a twentieth of the triangles beside it, the matrix is no longer
// positive definite: the drag passes through infinity and changes its sign.
namespace stokeslet {

/// A warning if a point is nearer to the wall or to another body than a fifth of an edge there.
std::optional<std::string> thinGapWarning(const Surface& surface, const Domain& domain);
inline std::optional<std::string> thinGapWarning(const Surface& surface,
                                                 const std::optional<Wall>& wall) {
  return thinGapWarning(surface, *makeDomain(wall));
}

/// Throws a SolveError if the fluid drives the bodies, where they should drive it.
void requireDissipation(const Solution& solution, double tolerance);

}  // namespace stokeslet
