// The extra accuracy that the Jeffery orbits of slender bodies need.
#pragma once

#include <optional>

#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/errors.h"
#include "stokeslet/fluid.h"
#include "stokeslet/options.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// The accuracy that free slender bodies need in a straining flow. A body of aspect ratio r spends
/// most of its orbit aligned with a shear flow, where it rotates at 1/r² of the shear rate. So its
/// period needs an angular velocity r² times as accurate as that of a nearly spherical body.
///
/// Returns nothing if no body is slender, or if a slender shape is not known well enough for finer
/// elements to help. In the second case it adds a warning.
std::optional<double> accuracyForSlenderBodies(const std::vector<Body>& bodies, const Fluid& fluid,
                                               const SolveOptions& options, Warnings& warnings);

}  // namespace stokeslet
