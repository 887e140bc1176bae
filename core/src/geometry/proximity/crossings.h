// Finds where the triangles of a surface intersect one another or their periodic images.
#pragma once

#include <vector>

#include "geometry/mesh/surface.h"

namespace stokeslet {

/// The distance within which parts of a surface count as touching.
double touchingDistance(const Surface& surface);

/// The search that `Surface::crossings` runs and caches.
std::vector<Crossing> findCrossings(const Surface& surface, const Ranks& ranks);

/// Finds where triangles pierce or lie on periodic images to which they are not connected.
std::vector<Crossing> findImageCrossings(const Surface& surface);

}  // namespace stokeslet
