#include "post/wall_corners.h"

#include <algorithm>
#include <cmath>

#include "geometry/smooth/features.h"

namespace stokeslet {

std::vector<bool> pointsInCorners(const TriangleMesh& mesh, const TriangleTree& tree,
                                  double creaseAngle, const std::function<WallPart(int)>& partOf) {
  const double cosine = std::cos((std::max(kFeatureAngle, creaseAngle) + 1) * kPi / 180);
  std::vector<bool> found(mesh.pointCount());
  std::vector<bool> done(mesh.pointCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const WallPart part = partOf(t);
    if (part == WallPart::None) continue;
    const Vec3 normal = mesh.normal(t);
    // The sides of two curved elements match, but the chords between their points need not.
    const double reach = 0.05 * mesh.area(t) / mesh.longestEdge(t);
    for (const int i : mesh.triangles.col(t)) {
      if (done[i]) continue;
      done[i] = true;
      const Vec3 point = mesh.points.col(i);
      const auto facesIt = [&](int other) {
        if (partOf(other) == WallPart::None) return false;
        const double alignment = mesh.normal(other).dot(normal);
        if (partOf(other) != part) return std::abs(alignment) < cosine;
        return part == WallPart::Wall && alignment < cosine &&
               normal.dot(mesh.centroid(other) - point) > 0;
      };
      found[i] = tree.nearest(point, reach, facesIt).triangle >= 0;
    }
  }
  return found;
}

}  // namespace stokeslet
