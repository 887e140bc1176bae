// Selects a channel's ports by the labels or names of mesh regions.
#pragma once

#include "frontend/source.h"

namespace stokeslet {

/// The port of each of the wall's triangles, or `kNoPort`. Ports are chosen by `labels`, which are
/// values of `array`, or by the `names` of blocks, Gmsh groups or STL solids. The result is empty
/// if there are no labels and no names.
std::vector<int> portsOfTriangles(const Source& wall, ArrayChoice array,
                                  const std::vector<double>& labels,
                                  const std::vector<std::string>& names);

}  // namespace stokeslet
