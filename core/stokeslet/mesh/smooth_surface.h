#pragma once

#include "stokeslet/mesh/features.h"

namespace stokeslet {

/// A place on a mesh.
struct SurfacePoint {
  int triangle = 0;
  Vec3 weights = Vec3::UnitX();  ///< of its corners
};

/// The curved surface that a repaired mesh stands for: a quadratic patch on each triangle, through
/// its corners and the middles of its edges, which bulge as arcs between the normals at their ends.
/// Creases stay sharp and flat faces flat.
class SmoothSurface {
 public:
  explicit SmoothSurface(TriangleMesh mesh, double featureAngle = kFeatureAngle);

  const TriangleMesh& mesh() const { return mesh_; }
  const Edges& edges() const { return edges_; }
  const Features& features() const { return features_; }
  /// For each edge, from the middle of its chord to that of its arc.
  const Vectors& bulges() const { return bulges_; }

  /// The mean height of the patch over its facet.
  double meanHeight(int triangle) const;
  Vec3 onFacet(const SurfacePoint& place) const {
    return mesh_.corners(place.triangle) * place.weights;
  }
  Vec3 onPatch(const SurfacePoint& place) const {
    return interpolate(mesh_.points, bulges_, place);
  }

  /// The same bulges for a field on the points (3 × n), from its slopes at the edges' ends.
  Vectors bulgesOf(const Vectors& field) const;
  Vec3 interpolate(const Vectors& field, const Vectors& bulges, const SurfacePoint& place) const;

 private:
  Vectors fanNormals() const;
  Vec3 bulgeOnCurve(int edge) const;
  Eigen::VectorXd likelySags() const;
  double roomFor(int edge, const Vec3& bulge) const;

  TriangleMesh mesh_;
  Edges edges_;
  Features features_;
  Vectors bulges_;
};

}  // namespace stokeslet
