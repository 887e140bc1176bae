// The a posteriori estimate of the errors in loads and motions.
#pragma once

#include "scene/scene_flow.h"

namespace stokeslet {

/// Solves the error equation: the flow's own system, to low accuracy, with each residual term as
/// its right-hand side. The loads and motions of those flows are the errors, including the errors
/// that propagate between bodies. `solution` holds the flow's loads, and receives the estimate.
///
/// With `locates`, an error above the scene's goal is attributed to the elements that cause it by
/// one more solve, of the adjoint problem.
void estimateErrors(const SceneFlow& flow, bool locates, Solution& solution,
                    const Progress& progress);

/// An estimate of zero for every element and body.
ErrorEstimate noErrorOn(const Scene& scene);

}  // namespace stokeslet
