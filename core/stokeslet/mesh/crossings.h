#pragma once

#include <vector>

#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// Parts of a surface that are this near to each other touch.
double touchingDistance(const Surface& surface);

/// The search behind Surface::crossings.
std::vector<Crossing> findCrossings(const Surface& surface, const Ranks& ranks);

/// Where triangles pierce or lie on images that they do not join, in a periodic cell.
std::vector<Crossing> findImageCrossings(const Surface& surface);

}  // namespace stokeslet
