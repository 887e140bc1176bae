#pragma once

#include <array>
#include <optional>

#include "stokeslet/mesh/features.h"

namespace stokeslet {

/// A place on a mesh.
struct SurfacePoint {
  int triangle = 0;
  Vec3 weights = Vec3::UnitX();  ///< of its corners
};

/// How the circle through three points leaves the chord from `start` to `end`: sideways, by the
/// sine of the angle.
Vec3 tiltOfCircle(const Vec3& before, const Vec3& start, const Vec3& end);
/// From the middle of a chord to that of the arc on which the tilts at its two ends agree.
Vec3 bulgeBetween(const Vec3& firstTilt, const Vec3& secondTilt, double chord);

/// The curved surface that a repaired mesh stands for: a quadratic patch on each triangle, through
/// its corners and the middles of its edges, which bulge as arcs between the normals at their ends.
/// Creases stay sharp and flat faces flat.
class SmoothSurface {
 public:
  explicit SmoothSurface(const TriangleMesh& mesh, double featureAngle = kFeatureAngle)
      : SmoothSurface(mesh, Eigen::VectorXd::Constant(mesh.pointCount(), featureAngle)) {}
  /// With an angle for each point. Where it is 0, the facets are the shape. With `periods` it goes
  /// on across its Seams.
  SmoothSurface(TriangleMesh mesh, Eigen::VectorXd featureAngles,
                std::optional<Periods> periods = {});

  const TriangleMesh& mesh() const { return mesh_; }
  const Edges& edges() const { return edges_; }
  const std::optional<Periods>& periods() const { return periods_; }
  const Seams& seams() const { return seams_; }
  const Features& features() const { return features_; }
  const Eigen::VectorXd& featureAngles() const { return featureAngles_; }
  /// For each edge, from the middle of its chord to that of its arc.
  const Vectors& bulges() const { return bulges_; }

  /// For each triangle, about how far a smooth surface would stand off it.
  Eigen::VectorXd likelySags() const;
  /// For a crease, the tilt of the circle through the next point beyond each end. There is none
  /// beyond a corner.
  std::array<std::optional<Vec3>, 2> tiltsOnCurve(int edge) const;

  /// The mean height of the patch over its facet.
  double meanHeight(int triangle) const;
  Vec3 onFacet(const SurfacePoint& place) const {
    return mesh_.corners(place.triangle) * place.weights;
  }
  Vec3 onPatch(const SurfacePoint& place) const {
    return interpolate(mesh_.points, bulges_, place);
  }

  /// The same bulges for a field on the points (3 × n), from its slopes at the edges' ends.
  /// Those come from quadratics that weigh each point by its distance to the power −2 `focus`.
  Vectors bulgesOf(const Vectors& field, int focus = 3) const;
  /// For each triangle, the mean of what some bulges add.
  Vectors meansOf(const Vectors& bulges) const;
  Vec3 interpolate(const Vectors& field, const Vectors& bulges, const SurfacePoint& place) const;

 private:
  Vectors fanNormals() const;
  Vec3 bulgeOnCurve(int edge) const;
  double roomFor(int edge, const Vec3& bulge) const;

  TriangleMesh mesh_;
  Eigen::VectorXd featureAngles_;
  Edges edges_;
  std::optional<Periods> periods_;
  Seams seams_;
  Features features_;
  Vectors bulges_;
};

}  // namespace stokeslet
