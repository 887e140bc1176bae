#pragma once

#include "translate/request.h"
#include "translate/triangles.h"

namespace stokeslet {

/// All the blocks of a filter's input as one surface, with the labels and names of its blocks or
/// STL solids, by which ports may be chosen.
Triangulated channelWallOf(const Request& request);

}  // namespace stokeslet
