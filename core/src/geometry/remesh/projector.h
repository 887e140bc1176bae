#pragma once

#include <map>
#include <vector>

#include "geometry/mesh/triangle_tree.h"
#include "geometry/smooth/smooth_surface.h"

namespace stokeslet {

/// Projects a point onto the facets of one smooth patch, or onto the edges of one crease curve.
class Projector {
 public:
  Projector(const TriangleMesh& mesh, double featureAngle);

  const SmoothSurface& surface() const { return surface_; }

  /// Prefers facets whose normals point along `normal`, so that the projection does not jump across
  /// a thin body.
  SurfacePoint onPatch(const Vec3& point, int patch, const Vec3& normal) const;
  SurfacePoint onCurve(const Vec3& point, int curve) const;

 private:
  SmoothSurface surface_;
  TriangleTree tree_;
  std::map<int, std::vector<int>> edgesOfCurve_;
};

}  // namespace stokeslet
