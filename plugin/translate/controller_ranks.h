#pragma once

#include "stokeslet/base/ranks.h"

namespace stokeslet {

/// ParaView's ranks, if the pipeline asks for as many pieces, and else this process alone. The
/// first call on several ranks also divides each node's cores among them.
Ranks ranksForPieces(int pieces);

}  // namespace stokeslet
