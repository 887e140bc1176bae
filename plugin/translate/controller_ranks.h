// Connects the core's `Ranks` to ParaView's MPI controller.
#pragma once

#include "stokeslet/ranks.h"

namespace stokeslet {

/// Returns ParaView's MPI ranks if the pipeline requests one piece per rank, and otherwise this
/// process alone. The first call on several ranks also divides each node's cores among them.
Ranks ranksForPieces(int pieces);

}  // namespace stokeslet
