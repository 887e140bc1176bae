#include "geometry/remesh/projector.h"

#include <algorithm>
#include <utility>

namespace stokeslet {

Projector::Projector(const TriangleMesh& mesh, double featureAngle)
    : surface_(mesh, featureAngle), tree_(surface_.mesh()) {
  const Features& features = surface_.features();
  for (int e = 0; e < count(features.curveOfEdge); ++e) {
    if (features.isCrease(e)) edgesOfCurve_[features.curveOfEdge[e]].push_back(e);
  }
}

SurfacePoint Projector::onPatch(const Vec3& point, int patch, const Vec3& normal) const {
  const auto inPatch = [&](int t) { return surface_.features().patchOfTriangle[t] == patch; };
  TriangleTree::Nearest nearest = tree_.nearest(point, kInfinity, [&](int t) {
    return inPatch(t) && surface_.mesh().areaVector(t).dot(normal) > 0;
  });
  if (nearest.triangle < 0) nearest = tree_.nearest(point, kInfinity, inPatch);
  const Vec3 weights =
      barycentric(surface_.mesh().corners(nearest.triangle), nearest.point).cwiseMax(0);
  return {nearest.triangle, weights / weights.sum()};
}

SurfacePoint Projector::onCurve(const Vec3& point, int curve) const {
  SurfacePoint best;
  double least = kInfinity;
  for (const int e : edgesOfCurve_.at(curve)) {
    const Edges::Use& use = surface_.edges()[e][0];
    const Vec3 start = surface_.mesh().points.col(use.low);
    const Vec3 chord = surface_.mesh().points.col(use.high) - start;
    const double along = std::clamp((point - start).dot(chord) / chord.squaredNorm(), 0.0, 1.0);
    const double distance = (point - start - along * chord).squaredNorm();
    if (distance >= least) continue;
    least = distance;
    best = {use.triangle, (1 - along) * Vec3::Unit(cornerAt(use, true) % 3) +
                              along * Vec3::Unit(cornerAt(use, false) % 3)};
  }
  return best;
}

}  // namespace stokeslet
