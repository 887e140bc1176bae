// Interpolation weights for carrying an input's point arrays over to a new mesh.
#pragma once

#include <map>

#include "geometry/remesh/mesh_editor.h"
#include "geometry/repair/repair.h"

namespace stokeslet {

/// The interpolation weights of a new point, keyed by the index of the input point.
using Shares = std::map<int, double>;

/// Adds the weights of a blend, multiplied by `weight`, to `shares`.
inline void addShares(const RepairedMesh::Blend& blend, double weight, Shares& shares) {
  for (int k = 0; k < 3; ++k) {
    if (weight * blend.weights[k] != 0) shares[blend.points[k]] += weight * blend.weights[k];
  }
}

/// The interpolation weights of a position on a repaired mesh.
inline Shares sharesAt(const RepairedMesh& repaired, const SurfacePoint& place) {
  Shares shares;
  for (int k = 0; k < 3; ++k)
    addShares(repaired.blendOf(repaired.mesh.triangles(k, place.triangle)), place.weights[k],
              shares);
  return shares;
}

/// The nearest input point, from which a position on a repaired mesh takes its labels.
inline int nearestSource(const RepairedMesh& repaired, const SurfacePoint& place) {
  Index nearest = 0;
  place.weights.maxCoeff(&nearest);
  return repaired.sourcePoint[repaired.mesh.triangles(nearest, place.triangle)];
}

}  // namespace stokeslet
