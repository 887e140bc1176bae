#pragma once

#include "stokeslet/mesh/smooth_surface.h"

namespace stokeslet {

/// How the shape that a mesh stands for lies off its facets, and how well that is known. Each has
/// a column a triangle.
struct Relief {
  /// Of facets that are the shape.
  explicit Relief(Index triangles = 0);
  /// The doubts are the gaps between this surface and others through the same points.
  explicit Relief(const SmoothSurface& smooth);

  Eigen::RowVectorXd height;  ///< the mean, along the normal
  Eigen::RowVectorXd heightDoubt;
  /// For each side on a sharp crease, how far the face goes on beyond it, on average.
  Eigen::Matrix3Xd reach;
  Eigen::Matrix3Xd reachDoubt;
  /// Empty, or the mean doubt in a velocity that was interpolated from a coarser mesh.
  Vectors velocityDoubt;
};

/// The mean of what an edge's bulge adds to a face beyond a triangle's side from corner `k`.
double reachBeyond(const TriangleMesh& mesh, int triangle, int k, const Vec3& bulge);

/// For each triangle, the mean gap between two interpolations of a field on the points.
inline Vectors interpolationDoubt(const SmoothSurface& smooth, const Vectors& field,
                                  const Vectors& bulges) {
  return smooth.meansOf(smooth.bulgesOf(field, 0) - bulges);
}

}  // namespace stokeslet
