// The steps that all repairs are made of. Until the last step, the mesh has all the input's points
// and then any new ones, and `pointOfSource` has the point that each was welded to.
#pragma once

#include <map>
#include <utility>

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/mesh/repair.h"

namespace stokeslet {

/// Returns how many triangles it dropped.
int dropTriangles(RepairedMesh& draft, const std::vector<bool>& dropped);

/// They come from the input triangles that `parents` came from.
void addTriangles(RepairedMesh& draft, const std::vector<Eigen::Vector3i>& triangles,
                  const std::vector<int>& parents);

/// Makes each set of points its first. The triangles keep their places, even if they collapse.
void weldPoints(RepairedMesh& draft, DisjointSets& same);

/// Drops triangles that repeat a point or another triangle, and mends those whose points are in
/// line to within `noise`.
void removeDegenerateTriangles(RepairedMesh& draft, double noise);

/// Two points, the lower first.
using PointPair = std::pair<int, int>;

/// Points of the mesh that are to be corners of the triangles on which they lie.
struct Cuts {
  struct Face {
    std::vector<int> inner;
    std::vector<PointPair> segments;  ///< that are to be edges
  };

  std::map<PointPair, std::vector<int>> onEdges;
  std::map<int, Face> faces;
};

/// Returns how many triangles it cut. The first part of each takes its place.
int applyCuts(RepairedMesh& draft, const Cuts& cuts);

}  // namespace stokeslet
