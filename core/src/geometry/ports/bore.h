// Estimates of a channel's bore, that is, the centre and radius of its local cross-section.
#pragma once

#include "geometry/mesh/surface.h"

namespace stokeslet {

/// The centre and effective radius of a channel near a point on its wall.
struct Bore {
  Vec3 center;
  /// The radius of a circular pipe that carries about the same flow rate per unit of perimeter.
  double radius;
};

/// Estimates the bore at the wall point `place` by casting rays. `normal` is a unit vector into the
/// fluid.
Bore boreAt(const TriangleTree& walls, const Vec3& place, const Vec3& normal);

/// An area-weighted sample of `triangles`, each paired with the bore radius there.
std::vector<std::pair<int, double>> sampleBores(const TriangleMesh& mesh, const TriangleTree& tree,
                                                const std::vector<int>& triangles);

/// Whether a channel's mesh is too coarse, relative to its bore, to be solved with flat triangles.
/// Either many triangles are too long for a linear density to resolve the flow, or facets were
/// subdivided in their planes, so that the triangles no longer show the wall's curvature.
bool isCoarserThanBore(const Surface& surface);

}  // namespace stokeslet
