#pragma once

#include <map>
#include <vector>

#include "stokeslet/mesh/smooth_surface.h"
#include "stokeslet/mesh/triangle_tree.h"

namespace stokeslet {

/// Finds the nearest place on one patch or one curve of a surface's facets.
class Projector {
 public:
  Projector(const TriangleMesh& mesh, double featureAngle);

  const SmoothSurface& surface() const { return surface_; }

  /// Among the facets that face along `normal`, so as not to jump across a thin body.
  SurfacePoint onPatch(const Vec3& point, int patch, const Vec3& normal) const;
  SurfacePoint onCurve(const Vec3& point, int curve) const;

 private:
  SmoothSurface surface_;
  TriangleTree tree_;
  std::map<int, std::vector<int>> edgesOfCurve_;
};

}  // namespace stokeslet
