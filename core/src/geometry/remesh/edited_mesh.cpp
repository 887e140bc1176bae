// The members of `MeshEditor` that work on the edited mesh as a whole.
#include <algorithm>
#include <tuple>

#include "geometry/mesh/shells.h"
#include "geometry/mesh/surface.h"
#include "geometry/remesh/mesh_editor.h"

namespace stokeslet {

SurfacePoint MeshEditor::placeUnder(const Triangle& triangle) const {
  Vec3 middle = Vec3::Zero();
  for (const int point : triangle.points) middle += surface().onFacet(points_[point].place) / 3;
  return projector_.onPatch(middle, triangle.patch, areaVector(triangle.points));
}

Remeshed MeshEditor::result() const {
  Remeshed remeshed;
  std::vector<Vec3> positions;
  std::vector<int> numbers;
  for (const Point& point : points_) {
    numbers.push_back(count(positions));
    if (point.triangles.empty()) continue;
    positions.push_back(point.position);
    remeshed.placeOfPoint.push_back(point.place);
  }
  std::vector<Eigen::Vector3i> corners;
  for (const Triangle& triangle : triangles_) {
    if (triangle.patch < 0) continue;
    corners.emplace_back(numbers[triangle.points[0]], numbers[triangle.points[1]],
                         numbers[triangle.points[2]]);
    remeshed.sourceOfTriangle.push_back(placeUnder(triangle).triangle);
  }
  remeshed.mesh = makeMesh(positions, corners);
  return remeshed;
}

ShapeDeviation MeshEditor::deviationOf(const Remeshed& remeshed,
                                       const ShapeDeviation& first) const {
  const TriangleMesh& mesh = remeshed.mesh;
  ShapeDeviation deviation(mesh.triangleCount());
  if (surface().featureAngles().isZero(0)) return deviation;
  int t = 0;
  for (const Triangle& triangle : triangles_) {
    if (triangle.patch < 0) continue;
    const SurfacePoint under = placeUnder(triangle);
    // Where the points could not be placed on the smooth surface, refinement does not converge to
    // it either, so their offset counts as uncertainty.
    Vec3 offset = Vec3::Zero();
    for (const int point : triangle.points) offset += offsetOf(point) / 3;
    deviation.height[t] =
        0.75 * mesh.normal(t).dot(surface().onPatch(under) - mesh.centroid(t) - offset);
    deviation.heightUncertainty[t] =
        first.heightUncertainty[under.triangle] + std::abs(offset.dot(mesh.normal(t)));
    for (int k = 0; k < 3; ++k) {
      const int a = triangle.points[k];
      const int b = triangle.points[(k + 1) % 3];
      if (creases_.count(edgeOf(a, b)) == 0) continue;
      const SurfacePoint between = placeBetween(a, b, triangle.patch);
      Index opposite = 0;
      between.weights.minCoeff(&opposite);
      const int edge = surface().edges().at(between.triangle, static_cast<int>(opposite + 1) % 3);
      if (!surface().features().sharp[edge]) continue;
      const Vec3 atEnds = (offsetOf(a) + offsetOf(b)) / 2;
      deviation.reach(k, t) = reachBeyond(mesh, t, k, bulgeOf(a, b, between) - atEnds);
      for (const Edges::Use& use : surface().edges()[edge]) {
        deviation.reachUncertainty(k, t) = std::max(
            deviation.reachUncertainty(k, t), first.reachUncertainty(use.corner, use.triangle));
      }
      deviation.reachUncertainty(k, t) += std::abs(reachBeyond(mesh, t, k, 1.5 * atEnds));
    }
    ++t;
  }
  return deviation;
}

bool MeshEditor::isKept(int point) const {
  const SurfacePoint& place = points_[point].place;
  for (int k = 0; k < 3; ++k) {
    if (place.weights[k] > 0 && kept_[surface().mesh().triangles(k, place.triangle)]) return true;
  }
  return false;
}

// Freezes the original facets within `rings` rings of each self-intersection. Returns whether there
// was a self-intersection among facets that were not yet frozen.
bool MeshEditor::keepFacetsAtCrossings(int rings) {
  Remeshed now = result();
  const int triangles = now.mesh.triangleCount();
  const Surface whole(now.mesh, std::vector<int>(triangles, 0),
                      std::vector<int>(triangles, kOpenSheet));
  const Triangles& first = surface().mesh().triangles;
  std::vector<bool> marked(kept_.size());
  const auto mark = [&](int t) {
    for (const int i : first.col(t)) marked[i] = true;
  };
  for (const Crossing& crossing : whole.crossings()) {
    for (const int t : {crossing.triangle, crossing.other}) {
      mark(now.sourceOfTriangle[t]);
      for (const int i : now.mesh.triangles.col(t)) mark(now.placeOfPoint[i].triangle);
    }
  }
  bool found = false;
  for (int i = 0; i < count(kept_); ++i) found = found || (marked[i] && !kept_[i]);
  if (!found) return false;
  for (int ring = 0; ring < rings; ++ring) {
    std::vector<bool> inner(marked.size());
    inner.swap(marked);
    for (int t = 0; t < first.cols(); ++t) {
      if (inner[first(0, t)] || inner[first(1, t)] || inner[first(2, t)]) mark(t);
    }
  }
  for (int i = 0; i < count(kept_); ++i) kept_[i] = kept_[i] || marked[i];
  return true;
}

void MeshEditor::withoutCrossing(const std::function<void()>& steps) {
  const auto before = std::make_tuple(points_, triangles_, creases_, living_);
  for (int attempt = 0;; ++attempt) {
    steps();
    if (!keepFacetsAtCrossings(attempt < 3 ? 0 : 1 << (attempt - 3))) return;
    std::tie(points_, triangles_, creases_, living_) = before;
  }
}

}  // namespace stokeslet
