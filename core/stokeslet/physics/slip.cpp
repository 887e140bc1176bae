#include "stokeslet/physics/slip.h"

namespace stokeslet {

Vectors squirmerSlip(const SurfaceInput& input, const Squirmer& squirmer) {
  squirmer.validate();
  const CombinedSurface combined = combine({input});
  const Surface& surface = *combined.surface;
  Vectors slip(3, surface.mesh().pointCount());
  for (const Surface::BodyShape& body : surface.bodies()) {
    const Vectors arms = surface.mesh().points(kAll, body.points).colwise() - body.centroid;
    // On a sphere the slip is already tangent to the exact surface, so the mesh's less accurate
    // normals are not used.
    const bool round = arms.colwise().norm().minCoeff() > 0.98 * arms.colwise().norm().maxCoeff();
    for (int i = 0; i < count(body.points); ++i) {
      const Vec3 normal = surface.normals().col(body.points[i]);
      const Vec3 value = squirmer.slipAt(arms.col(i));
      slip.col(body.points[i]) = round ? value : value - value.dot(normal) * normal;
    }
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
