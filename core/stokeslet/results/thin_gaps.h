#pragma once

#include <optional>
#include <string>

#include "stokeslet/results/solution.h"

// Where a gap is below about a twentieth of the triangles beside it, the matrix is no longer
// positive definite: the drag passes through infinity and changes its sign.
namespace stokeslet {

/// Below this fraction of the root of the area round a point, a gap is thin.
constexpr double kThinGap = 0.2;
std::string thinGapText(const Vec3& place, double fraction, int body);

/// A warning if a point is nearer to the wall or to another body than a fifth of an edge there.
std::optional<std::string> thinGapWarning(const Surface& surface, const Domain& domain);
inline std::optional<std::string> thinGapWarning(const Surface& surface,
                                                 const std::optional<Wall>& wall) {
  return thinGapWarning(surface, *makeDomain(wall));
}

/// The rate at which bodies work on the fluid.
struct Dissipation {
  double net = 0;
  double gross = 0;           ///< if every part did its most
  double strongest = 0;       ///< of the densities
  Vec3 place = Vec3::Zero();  ///< of that
};

Dissipation dissipationOf(const Solution& solution);

/// Throws a SolveError if the fluid drives the bodies, where they should drive it.
void requireDissipation(const Dissipation& found);

}  // namespace stokeslet
