#pragma once

#include <map>

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/mesh/repair.h"

namespace stokeslet {

/// The share of each of an input's points in a new one.
using Shares = std::map<int, double>;

/// Adds those of a blend, times a weight.
inline void addShares(const RepairedMesh::Blend& blend, double weight, Shares& shares) {
  for (int k = 0; k < 3; ++k) {
    if (weight * blend.weights[k] != 0) shares[blend.points[k]] += weight * blend.weights[k];
  }
}

/// Those of a place on a repaired mesh.
inline Shares sharesAt(const RepairedMesh& repaired, const SurfacePoint& place) {
  Shares shares;
  for (int k = 0; k < 3; ++k)
    addShares(repaired.blendOf(repaired.mesh.triangles(k, place.triangle)), place.weights[k],
              shares);
  return shares;
}

/// The input's point whose labels such a place takes.
inline int nearestSource(const RepairedMesh& repaired, const SurfacePoint& place) {
  Index nearest = 0;
  place.weights.maxCoeff(&nearest);
  return repaired.sourcePoint[repaired.mesh.triangles(nearest, place.triangle)];
}

}  // namespace stokeslet
