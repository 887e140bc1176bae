// The elementary edits from which all repairs are built. Until the last step of `repair`, the mesh
// holds all the input's points followed by any new ones, and `pointOfSource` gives the point to
// which each input point was welded.
#pragma once

#include <map>
#include <utility>

#include "base/disjoint_sets.h"
#include "geometry/repair/repair.h"

namespace stokeslet {

/// Removes the marked triangles, and returns their number.
int dropTriangles(RepairedMesh& underRepair, const std::vector<bool>& dropped);

/// Appends triangles. Each inherits the source triangle and the shell of its entry in `parents`.
void addTriangles(RepairedMesh& underRepair, const std::vector<Eigen::Vector3i>& triangles,
                  const std::vector<int>& parents);

/// Replaces each point by the first point of its set. The triangles keep their indices, even if
/// they collapse.
void weldPoints(RepairedMesh& underRepair, DisjointSets& same);

/// Drops triangles that repeat a point or another triangle, and removes those whose points are
/// collinear to within `noise` without opening the surface.
void removeDegenerateTriangles(RepairedMesh& underRepair, double noise);

/// Two point indices. As the key of an undirected edge, the lower comes first.
using PointPair = std::pair<int, int>;

/// Mesh points that are to become corners of the triangles on which they lie.
struct Cuts {
  struct Face {
    std::vector<int> inner;
    std::vector<PointPair> segments;  ///< segments that must become edges
  };

  std::map<PointPair, std::vector<int>> onEdges;
  std::map<int, Face> faces;
};

/// Retriangulates the triangles that `cuts` affects, and returns how many were split. The first
/// part of each keeps that triangle's index.
int applyCuts(RepairedMesh& underRepair, const Cuts& cuts);

}  // namespace stokeslet
