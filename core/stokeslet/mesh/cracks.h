#pragma once

#include "stokeslet/mesh/draft.h"

namespace stokeslet {

/// Joins rims that run along one another: it welds their points, and cuts an edge where a point of
/// the other bank lies on it. Gaps up to `hairline` are always closed. Wider ones, up to a small
/// part of an edge, are closed on the triangles whose sources are marked in `widely`.
void stitchCracks(RepairedMesh& draft, double hairline, const std::vector<bool>& widely);

}  // namespace stokeslet
