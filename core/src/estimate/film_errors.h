// The error estimate for unresolved lubrication films at contacts.
#pragma once

#include "estimate/error_estimate.h"

namespace stokeslet {

/// Increases the error estimates and element shares by a fraction of the load on the film next to
/// each contact, where the film is too thin for the nodes to resolve. A density error there moves
/// almost no fluid, so no residual reveals it.
void addFilmErrors(const Flow& flow, ErrorEstimate& estimate);

}  // namespace stokeslet
