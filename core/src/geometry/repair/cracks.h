#pragma once

#include "geometry/repair/mesh_edits.h"

namespace stokeslet {

/// Closes cracks, where two boundaries run alongside each other: welds their points, and splits an
/// edge where a point of the opposite side lies on it. Gaps up to `hairline` are always closed.
/// Wider ones, up to a small fraction of an edge, are closed on the triangles whose source
/// triangles are marked in `widely`.
void stitchCracks(RepairedMesh& underRepair, double hairline, const std::vector<bool>& widely);

}  // namespace stokeslet
