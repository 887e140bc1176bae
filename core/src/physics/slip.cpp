#include "physics/slip.h"

namespace stokeslet {

namespace {

// The normals at the points, with the weights of Max (1999). They are exact for points on a sphere,
// however irregular its triangles are.
Vectors normalsOf(const TriangleMesh& mesh) {
  Vectors normals = Vectors::Zero(3, mesh.pointCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const Mat3 y = mesh.corners(t);
    for (int k = 0; k < 3; ++k) {
      const Vec3 a = y.col((k + 1) % 3) - y.col(k);
      const Vec3 b = y.col((k + 2) % 3) - y.col(k);
      normals.col(mesh.triangles(k, t)) += (a / a.squaredNorm()).cross(b / b.squaredNorm());
    }
  }
  return normals;
}

}  // namespace

Vectors squirmerSlip(const SurfaceInput& input, const Squirmer& squirmer) {
  squirmer.validate();
  const CombinedSurface combined = combine({input});
  const Surface& surface = *combined.surface;
  Vectors slip(3, surface.mesh().pointCount());
  const Vectors normals = normalsOf(surface.mesh());
  for (int i = 0; i < slip.cols(); ++i) {
    const Vec3 normal = normals.col(i).normalized();
    const Vec3 value = squirmer.slipAt(surface.mesh().points.col(i) -
                                       surface.bodies()[surface.bodyOfPoint()[i]].centroid);
    slip.col(i) = value - value.dot(normal) * normal;
  }
  const std::vector<int>& pointOfSource = combined.parts[0].pointOfSource;
  Vectors onInput = Vectors::Zero(3, count(pointOfSource));
  for (int i = 0; i < count(pointOfSource); ++i) {
    if (pointOfSource[i] >= 0) {
      onInput.col(i) = slip.col(pointOfSource[i]);
    } else if (combined.parts[0].sourceAreas[i] > 0) {
      // This point lies inside another solid, but points on the intersection of the two solids are
      // interpolated from it.
      const TriangleTree::Nearest nearest = surface.tree().nearest(input.mesh.points.col(i));
      onInput.col(i) = surface.mesh().atCorners(slip, nearest.triangle) *
                       barycentric(surface.mesh().corners(nearest.triangle), nearest.point);
    }
  }
  return onInput;
}

}  // namespace stokeslet
