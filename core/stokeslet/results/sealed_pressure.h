#pragma once

#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// The density on the cells, as the loads need it. A uniform pressure moves no fluid, so a solid's
/// density holds an arbitrary one. That cancels round a closed surface, but not round one that the
/// wall closes, so there it is taken out. The flow's background counts if `withBackground`.
Vectors loadingDensity(const Flow& flow, bool withBackground);

}  // namespace stokeslet
