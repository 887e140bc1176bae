#pragma once

#include "stokeslet/progress.h"
#include "stokeslet/space.h"

namespace stokeslet {

/// Moves balls (a centre and a radius in each column) within a periodic cell until none overlap.
/// Returns false if they jam, which happens near a volume fraction of 63%.
bool pushApart(Eigen::Matrix4Xd& balls, const Periods& periods, const Progress& progress);

}  // namespace stokeslet
