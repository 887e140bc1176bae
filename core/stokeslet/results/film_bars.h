#pragma once

#include "stokeslet/results/error_estimate.h"

namespace stokeslet {

/// Widens an estimate's bars and shares by the load on the film beside each touch, where that is
/// too thin for the nodes. An error there moves next to no fluid, so no residual shows it.
void addFilmBars(const Flow& flow, ErrorEstimate& estimate);

}  // namespace stokeslet
