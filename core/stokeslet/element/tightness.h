#pragma once

#include "stokeslet/mesh/sectors.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// For each point, how much of its pressure modes to keep: 1, but for 0 on slender solids.
///
/// The inside of a rod is a pipe too. Were its wall tight, the slight flux that is missed between
/// the nodes would have to run along it, under a pressure thousands of times the true tractions. So
/// a solid may leak where it is convex, thin beside its own length, and thin beside the fluid round
/// it, since next to nothing can then go round through it.
Eigen::VectorXd tightnessOf(const Surface& surface, const CornerGroups& cornersOfPoint);

}  // namespace stokeslet
