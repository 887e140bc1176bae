// Detection of under-resolved gaps. Where a gap is narrower than about a twentieth of the adjacent
// triangles' size, the matrix is no longer positive definite: the drag passes through infinity and
// changes sign.
#pragma once

#include <optional>
#include <string>

#include "stokeslet/post/solution.h"

namespace stokeslet {

/// A gap is thin if it is below this fraction of the square root of the area around a mesh point.
constexpr double kThinGap = 0.2;
/// The warning text for a gap at `place` that is `fraction` of the local triangle size.
std::string thinGapText(const Vec3& place, double fraction, int body);

/// Returns a warning if a point is closer to the plane wall or to another body than `kThinGap`
/// times the local triangle size.
std::optional<std::string> thinGapWarning(const Surface& surface, const Domain& domain);
inline std::optional<std::string> thinGapWarning(const Surface& surface,
                                                 const std::optional<Wall>& wall) {
  return thinGapWarning(surface, *makeDomain(wall));
}

/// The rate at which the bodies do work on the fluid.
struct Dissipation {
  double net = 0;
  double gross = 0;           ///< the upper bound ∫ |f| |u| dS
  double strongest = 0;       ///< the greatest magnitude of the density
  Vec3 place = Vec3::Zero();  ///< the node at which it occurs
};

Dissipation dissipationOf(const Solution& solution);

/// Throws a `SolveError` if the dissipation is clearly negative, which is unphysical.
void requireDissipation(const Dissipation& found);

}  // namespace stokeslet
