#pragma once

#include "geometry/smooth/smooth_surface.h"

namespace stokeslet {

/// The deviation of the shape that a mesh represents from the mesh's flat facets, and the geometric
/// uncertainty of that deviation. Each array has one column per triangle.
struct ShapeDeviation {
  /// Zero deviation, for a mesh whose facets are the exact shape.
  explicit ShapeDeviation(Index triangles = 0);
  /// The uncertainties are the distances between `smooth` and other plausible surfaces through the
  /// same points.
  explicit ShapeDeviation(const SmoothSurface& smooth);

  Eigen::RowVectorXd height;  ///< the mean deviation along the normal
  Eigen::RowVectorXd heightUncertainty;
  /// For each side on a sharp crease, the mean distance by which the true face extends beyond it.
  Eigen::Matrix3Xd reach;
  Eigen::Matrix3Xd reachUncertainty;
  /// Empty, or the mean uncertainty of a velocity that was interpolated from a coarser mesh.
  Vectors velocityUncertainty;
};

/// The mean distance by which an edge's bulge extends a face beyond the triangle's side that starts
/// at corner `k`.
double reachBeyond(const TriangleMesh& mesh, int triangle, int k, const Vec3& bulge);

/// For each triangle, the mean difference between two quadratic interpolations of a point field:
/// the one with the given `bulges`, and one from an unweighted fit.
inline Vectors interpolationUncertainty(const SmoothSurface& smooth, const Vectors& field,
                                        const Vectors& bulges) {
  return smooth.meansOf(smooth.bulgesOf(field, 0) - bulges);
}

}  // namespace stokeslet
