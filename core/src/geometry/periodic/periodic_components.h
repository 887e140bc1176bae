#pragma once

#include <vector>

#include "geometry/periodic/periodic_edges.h"

namespace stokeslet {

/// A connected component of a mesh that has periodic edges, where connectivity includes the
/// periodic edge pairs.
struct PeriodicComponent {
  std::vector<int> triangles;
  /// For each triangle: the translation, in periods, that makes it adjacent to the triangles before
  /// it, and whether its winding is opposite to the majority's.
  std::vector<Steps> steps;
  std::vector<bool> flips;
  /// The projector onto the directions in which the component is unbounded.
  Mat3 percolating = Mat3::Zero();
  /// Whether the component divides space: it is orientable and has no free edge.
  bool closed = true;
  std::optional<Vec3> junction;  ///< a point on a non-manifold edge, if there is one
  /// The net area vector, by the majority winding. It is zero unless the component is a layer, such
  /// as a plate.
  Vec3 across = Vec3::Zero();
  /// For a layer, its mean position along `across`. For a tube or a screen, the volume behind it,
  /// which is negative if it faces inward.
  double measure = 0;

  /// The number of independent directions in which the component is unbounded.
  int rank() const { return static_cast<int>(std::lround(percolating.trace())); }
  bool isLayer() const { return closed && !across.isZero(0); }
  /// Whether one side is unambiguously the inside. That is not so for a layer or a gyroid.
  bool hasInside() const { return closed && across.isZero(0) && rank() < 3; }
};

std::vector<PeriodicComponent> findPeriodicComponents(const TriangleMesh& mesh, const Edges& edges,
                                                      const PeriodicEdges& periodicEdges,
                                                      const Periods& periods);

/// The projector onto the span of `direction` and the range of `projector`.
Mat3 spanning(const Mat3& projector, const Vec3& direction);

}  // namespace stokeslet
