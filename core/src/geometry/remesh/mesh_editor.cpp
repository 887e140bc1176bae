#include "geometry/remesh/mesh_editor.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {

MeshEditor::MeshEditor(const TriangleMesh& mesh, double featureAngle, double slack)
    : projector_(mesh, featureAngle),
      points_(surface().mesh().pointCount()),
      living_(surface().mesh().triangleCount()),
      slack_(slack),
      kept_(points_.size()) {
  const TriangleMesh& start = surface().mesh();
  const Features& features = surface().features();
  for (int t = 0; t < start.triangleCount(); ++t) {
    triangles_.push_back({start.triangles.col(t), features.patchOfTriangle[t]});
    for (int k = 0; k < 3; ++k) {
      const int i = start.triangles(k, t);
      points_[i].place = {t, Vec3::Unit(k)};
      points_[i].position = start.points.col(i);
      points_[i].pinned = features.corner[i];
      points_[i].triangles.push_back(t);
    }
  }
  for (int e = 0; e < surface().edges().size(); ++e) {
    if (features.isCrease(e))
      creases_[{surface().edges()[e][0].low, surface().edges()[e][0].high}] =
          features.curveOfEdge[e];
  }
}

std::vector<MeshEditor::Edge> MeshEditor::edges() const {
  std::vector<Edge> list;
  for (int i = 0; i < count(points_); ++i) {
    for (const int other : neighborsOf(i)) {
      if (i < other) list.emplace_back(i, other);
    }
  }
  return list;
}

std::vector<int> MeshEditor::trianglesAt(int a, int b) const {
  std::vector<int> found;
  std::copy_if(points_[a].triangles.begin(), points_[a].triangles.end(), std::back_inserter(found),
               [&](int t) { return triangles_[t].has(b); });
  return found;
}

std::vector<int> MeshEditor::neighborsOf(int point) const {
  std::vector<int> found;
  for (const int t : points_[point].triangles) {
    for (const int other : triangles_[t].points) {
      if (other != point) found.push_back(other);
    }
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::vector<int> MeshEditor::neighborsAlongCrease(int point) const {
  std::vector<int> found = neighborsOf(point);
  found.erase(std::remove_if(found.begin(), found.end(),
                             [&](int other) { return creases_.count(edgeOf(point, other)) == 0; }),
              found.end());
  return found;
}

Vec3 MeshEditor::areaVector(const Eigen::Vector3i& corners) const {
  const Vec3& origin = points_[corners[0]].position;
  return (points_[corners[1]].position - origin).cross(points_[corners[2]].position - origin) / 2;
}

Vec3 MeshEditor::normalAt(int point, int patch) const {
  Vec3 sum = Vec3::Zero();
  for (const int t : points_[point].triangles) {
    if (triangles_[t].patch == patch) sum += areaVector(triangles_[t].points);
  }
  return sum.normalized();
}

// The worst quality among the triangles at `point` if it were moved to `position`, skipping those
// that contain `ignored`. It is 1 if all are equilateral, 0 for a sliver, and negative if a normal
// turns away from the surface.
double MeshEditor::worstShape(int point, int ignored, const Vec3& position) const {
  double worst = 1;
  for (const int t : points_[point].triangles) {
    const Triangle& triangle = triangles_[t];
    if (triangle.has(ignored)) continue;
    const int k = triangle.points[0] == point ? 0 : triangle.points[1] == point ? 1 : 2;
    const Vec3 a = points_[triangle.points[(k + 1) % 3]].position - position;
    const Vec3 b = points_[triangle.points[(k + 2) % 3]].position - position;
    const Vec3 twice = a.cross(b);
    const double upright = std::max(twice.dot(normalAt(point, triangle.patch)),
                                    twice.dot(areaVector(triangle.points).normalized()));
    const double shape = std::sqrt(12.0) * twice.norm() /
                         (a.squaredNorm() + b.squaredNorm() + (a - b).squaredNorm());
    worst = std::min(worst, upright > 0.7 * twice.norm() ? shape : -1);
  }
  return worst;
}

void MeshEditor::replace(int triangle, int from, int to) {
  std::vector<int>& around = points_[from].triangles;
  around.erase(std::find(around.begin(), around.end(), triangle));
  if (to >= 0) points_[to].triangles.push_back(triangle);
  std::replace(triangles_[triangle].points.begin(), triangles_[triangle].points.end(), from, to);
}

SurfacePoint MeshEditor::placeBetween(int a, int b, int patch) const {
  const Vec3 middle =
      (surface().onFacet(points_[a].place) + surface().onFacet(points_[b].place)) / 2;
  const auto crease = creases_.find(edgeOf(a, b));
  return crease != creases_.end()
             ? projector_.onCurve(middle, crease->second)
             : projector_.onPatch(middle, patch, normalAt(a, patch) + normalAt(b, patch));
}

Vec3 MeshEditor::bulgeOf(int a, int b, const SurfacePoint& between) const {
  return surface().onPatch(between) - (points_[a].position + points_[b].position) / 2;
}

// Whether splitting an edge at `middle` would fold over one half of a thin triangle.
bool MeshEditor::folds(const Edge& edge, const Vec3& middle) const {
  for (const int t : trianglesAt(edge.first, edge.second)) {
    const Eigen::Vector3i& corners = triangles_[t].points;
    const Vec3 whole = areaVector(corners);
    for (const int end : {edge.first, edge.second}) {
      const auto at = [&](int k) {
        return corners[k] == end ? middle : points_[corners[k]].position;
      };
      const Vec3 half = (at(1) - at(0)).cross(at(2) - at(0));
      if (half.dot(whole) < std::max(0.75 * half.norm(), 0.2 * whole.norm()) * whole.norm())
        return true;
    }
  }
  return false;
}

// Whether a flip would cut into the shape, as one across a thin rod does.
bool MeshEditor::strays(const Edge& from, const Edge& to, int patch) const {
  const Vec3 normal = (normalAt(from.first, patch) + normalAt(from.second, patch)).normalized();
  const auto gapOf = [&](int a, int b) {
    return std::abs(normal.dot(bulgeOf(a, b, placeBetween(a, b, patch))));
  };
  const double more = gapOf(to.first, to.second) - gapOf(from.first, from.second);
  if (more <= 1e-6 * length(to)) return false;
  for (const int a : {from.first, from.second}) {
    for (const int b : {to.first, to.second}) {
      if (more <= slack_ * gapOf(a, b)) return false;
    }
  }
  return true;
}

void MeshEditor::split(std::vector<Edge> edges) {
  std::stable_sort(edges.begin(), edges.end(),
                   [&](const Edge& a, const Edge& b) { return length(a) > length(b); });
  for (const Edge& edge : edges) splitEdge(edge);
}

void MeshEditor::splitEdge(const Edge& edge) {
  const auto [a, b] = edge;
  const std::vector<int> halved = trianglesAt(a, b);
  if (halved.empty()) return;
  const int added = count(points_);
  const SurfacePoint place = placeBetween(a, b, triangles_[halved[0]].patch);
  const Vec3 middle = (points_[a].position + points_[b].position) / 2;
  Vec3 bulge = isKept(a) || isKept(b) ? Vec3::Zero() : bulgeOf(a, b, place);
  for (int halvings = 0; halvings <= 4 && folds(edge, middle + bulge); ++halvings)
    bulge *= halvings < 4 ? 0.5 : 0;
  if (const auto crease = creases_.extract(edge))
    creases_[{a, added}] = creases_[{b, added}] = crease.mapped();
  points_.push_back({place, middle + bulge, false, (points_[a].size + points_[b].size) / 2, {}});
  for (const int t : halved) {
    Triangle half = triangles_[t];
    std::replace(half.points.begin(), half.points.end(), a, added);
    for (const int point : half.points) points_[point].triangles.push_back(count(triangles_));
    triangles_.push_back(half);
    replace(t, b, added);
    ++living_;
  }
}

bool MeshEditor::collapse(int from, int to, double longest) {
  const std::vector<int> gone = trianglesAt(from, to);
  if (gone.empty() || points_[from].pinned || isKept(from) || isKept(to)) return false;
  const std::vector<int> along = neighborsAlongCrease(from);
  if (!along.empty() && creases_.count(edgeOf(from, to)) == 0) return false;
  int shared = 0;
  for (const int other : neighborsOf(from)) {
    if (other == to) continue;
    if (trianglesAt(other, to).empty()) {
      if (length({other, to}) > longest) return false;
    } else if (creases_.count(edgeOf(from, other)) != 0 ||
               (points_[other].triangles.size() == 3 && points_[to].triangles.size() == 3)) {
      return false;
    } else {
      ++shared;
    }
  }
  const double least = std::min(0.2, 0.5 * worstShape(from, -1, points_[from].position));
  if (shared != count(gone) || worstShape(from, to, points_[to].position) <= std::max(least, 0.0))
    return false;

  for (const int t : gone) {
    for (const int point : Eigen::Vector3i(triangles_[t].points)) replace(t, point, -1);
    triangles_[t].patch = -1;
    --living_;
  }
  for (const int t : std::vector<int>(points_[from].triangles)) replace(t, from, to);
  for (const int other : along) {
    const auto crease = creases_.extract(edgeOf(from, other));
    if (other != to) creases_[edgeOf(other, to)] = crease.mapped();
  }
  return true;
}

void MeshEditor::flipEdges() {
  std::vector<Edge> open = edges();
  // On a curved surface the flips could cycle, so their number is limited.
  for (Index budget = Index{20} * count(open); !open.empty() && budget > 0;) {
    const Edge edge = open.back();
    open.pop_back();
    if (flip(edge, open)) --budget;
  }
}

bool MeshEditor::flip(const Edge& edge, std::vector<Edge>& open) {
  const int a = edge.first;
  const int b = edge.second;
  const std::vector<int> pair = trianglesAt(a, b);
  if (pair.size() != 2 || creases_.count(edge) != 0 || isKept(a) || isKept(b)) return false;
  Eigen::Vector3i first = triangles_[pair[0]].points;
  Eigen::Vector3i second = triangles_[pair[1]].points;
  const int c = first.sum() - a - b;
  const int d = second.sum() - a - b;
  const auto cotangent = [&](int tip) {
    const Vec3 u = points_[a].position - points_[tip].position;
    const Vec3 v = points_[b].position - points_[tip].position;
    return u.dot(v) / u.cross(v).norm();
  };
  if (!(cotangent(c) + cotangent(d) < -1e-3) || c == d || !trianglesAt(c, d).empty()) return false;
  const auto bend = [&] {
    return areaVector(first).normalized().dot(areaVector(second).normalized());
  };
  const double before = bend();
  const Vec3 up = areaVector(first) + areaVector(second);
  std::replace(first.begin(), first.end(), b, d);
  std::replace(second.begin(), second.end(), a, c);
  if (bend() < std::min(before, 0.9) || areaVector(first).dot(up) <= 0 ||
      areaVector(second).dot(up) <= 0 || isKept(c) || isKept(d) ||
      strays(edge, {c, d}, triangles_[pair[0]].patch))
    return false;
  replace(pair[0], b, d);
  replace(pair[1], a, c);
  open.insert(open.end(), {edgeOf(a, c), edgeOf(a, d), edgeOf(b, c), edgeOf(b, d)});
  return true;
}

void MeshEditor::relax(int index) {
  Point& point = points_[index];
  if (point.pinned || point.triangles.empty() || isKept(index)) return;
  const std::vector<int> along = neighborsAlongCrease(index);
  const Vec3 start = surface().onFacet(point.place);
  Vec3 pull = Vec3::Zero();
  double total = 0;
  for (const int other : along.empty() ? neighborsOf(index) : along) {
    // Springs that are stiffer where the mesh is to be finer.
    const double stiffness = 1 / (point.size + points_[other].size);
    pull += stiffness * (surface().onFacet(points_[other].place) - start);
    total += stiffness;
  }
  SurfacePoint place;
  if (along.empty()) {
    const int patch = triangles_[point.triangles[0]].patch;
    const Vec3 normal = normalAt(index, patch);
    place = projector_.onPatch(start + (pull - pull.dot(normal) * normal) / total, patch, normal);
  } else {
    place = projector_.onCurve(start + pull / total, creases_.at(edgeOf(index, along[0])));
  }
  const Vec3 position = surface().onPatch(place);
  if (worstShape(index, -1, position) < std::clamp(worstShape(index, -1, point.position), 0.0, 0.5))
    return;
  point.place = place;
  point.position = position;
}

}  // namespace stokeslet
