#pragma once

#include <optional>

#include "stokeslet/base/warnings.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/problem/fluid.h"
#include "stokeslet/problem/options.h"

namespace stokeslet {

/// The accuracy that free slender bodies need in a straining flow. A body of aspect ratio r lingers
/// along a shear flow, where it turns at 1/r² of the shear rate. So its period needs its angular
/// velocity r² times as well as a round body's does.
///
/// Returns nothing if no body is slender, or if finer cells would not help. In that case it warns.
std::optional<double> accuracyForSlenderBodies(const std::vector<Body>& bodies, const Fluid& fluid,
                                               SolveOptions options, Warnings& warnings);

}  // namespace stokeslet
