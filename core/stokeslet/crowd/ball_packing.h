#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/mesh/periods.h"

namespace stokeslet {

/// Moves balls (a centre and a radius in each column) within a periodic cell until none overlap.
/// Returns false if they jam, as they do near 63% of its volume.
bool pushApart(Eigen::Matrix4Xd& balls, const Periods& periods, const Progress& progress);

}  // namespace stokeslet
