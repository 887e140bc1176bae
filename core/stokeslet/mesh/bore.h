#pragma once

#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// The middle of a channel near some place on its wall.
struct Bore {
  Vec3 center;
  /// Of a round pipe that passes about as much fluid for each length of its outline.
  double radius;
};

/// `normal` is a unit vector into the fluid.
Bore boreAt(const TriangleTree& walls, const Vec3& place, const Vec3& normal);

/// Some of a mesh's triangles, drawn by their areas, each with the radius of its bore.
std::vector<std::pair<int, double>> sampleBores(const TriangleMesh& mesh, const TriangleTree& tree,
                                                const std::vector<int>& triangles);

/// Whether a channel's facets are too coarse for its bore to be solved as flat triangles. Either
/// many are so long that a linear density on each could not follow the flow, or they were split, so
/// that the triangles no longer show how far the wall bulges.
bool isCoarserThanBore(const Surface& surface);

}  // namespace stokeslet
