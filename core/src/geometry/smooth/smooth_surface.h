// Reconstructs a piecewise quadratic surface from the points of a flat triangle mesh. The bulge of
// an edge is the vector from the midpoint of its chord to the midpoint of its arc.
#pragma once

#include <array>
#include <optional>

#include "geometry/smooth/features.h"

namespace stokeslet {

/// A point on a mesh, in barycentric coordinates.
struct SurfacePoint {
  int triangle = 0;
  Vec3 weights = Vec3::UnitX();  ///< the weights of the triangle's corners
};

/// The tilt of the circle through three points against the chord from `start` to `end`: a vector
/// normal to the chord, whose length is the sine of the angle between circle and chord.
Vec3 tiltOfCircle(const Vec3& before, const Vec3& start, const Vec3& end);
/// The bulge of an arc with the given tilts at its two ends. It is limited where the tilts
/// disagree.
Vec3 bulgeBetween(const Vec3& firstTilt, const Vec3& secondTilt, double chord);

/// The curved surface that a repaired mesh represents. Each triangle carries a quadratic patch
/// through its corners and three mid-edge points, which lie on arcs fitted to the normals at the
/// ends of each edge. Creases stay sharp, and flat faces stay flat.
class SmoothSurface {
 public:
  explicit SmoothSurface(const TriangleMesh& mesh, double featureAngle = kFeatureAngle)
      : SmoothSurface(mesh, Eigen::VectorXd::Constant(mesh.pointCount(), featureAngle)) {}
  /// Takes a separate feature angle for each point. Where it is 0, the facets are the exact shape.
  /// With `periods`, the surface continues across its `PeriodicEdges`.
  SmoothSurface(TriangleMesh mesh, Eigen::VectorXd featureAngles,
                std::optional<Periods> periods = {});

  const TriangleMesh& mesh() const { return mesh_; }
  const Edges& edges() const { return edges_; }
  const std::optional<Periods>& periods() const { return periods_; }
  const PeriodicEdges& periodicEdges() const { return periodicEdges_; }
  const Features& features() const { return features_; }
  const Eigen::VectorXd& featureAngles() const { return featureAngles_; }
  /// For each edge, the vector from the midpoint of its chord to the midpoint of its arc.
  const Vectors& bulges() const { return bulges_; }

  /// For each triangle, an estimate of the distance between it and a smooth surface through its
  /// corners.
  Eigen::VectorXd likelySags() const;
  /// For each end of a crease edge, the tilt of the circle through the edge and the next point of
  /// the crease. There is none at an end that is a corner.
  std::array<std::optional<Vec3>, 2> tiltsOnCurve(int edge) const;

  /// The mean height of the patch over its facet.
  double meanHeight(int triangle) const;
  Vec3 onFacet(const SurfacePoint& place) const {
    return mesh_.corners(place.triangle) * place.weights;
  }
  Vec3 onPatch(const SurfacePoint& place) const {
    return interpolate(mesh_.points, bulges_, place);
  }

  /// The bulges of a point field (3 × n): its mid-edge values minus their linear interpolation,
  /// computed from its gradients at the ends of each edge. The gradients come from quadratic
  /// least-squares fits that weight each point by its distance to the power −2 `focus`.
  Vectors bulgesOf(const Vectors& field, int focus = 3) const;
  /// For each triangle, the mean of the quadratic correction that the given bulges define.
  Vectors meansOf(const Vectors& bulges) const;
  /// Interpolates a point field quadratically, given its bulges from `bulgesOf`.
  Vec3 interpolate(const Vectors& field, const Vectors& bulges, const SurfacePoint& place) const;

 private:
  Vectors fanNormals() const;
  Vec3 bulgeOnCurve(int edge) const;
  double roomFor(int edge, const Vec3& bulge) const;

  TriangleMesh mesh_;
  Eigen::VectorXd featureAngles_;
  Edges edges_;
  std::optional<Periods> periods_;
  PeriodicEdges periodicEdges_;
  Features features_;
  Vectors bulges_;
};

}  // namespace stokeslet
