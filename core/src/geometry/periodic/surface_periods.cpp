// The member functions of `Surface` that concern periodic cells.
#include <algorithm>
#include <map>
#include <set>

#include "base/disjoint_sets.h"
#include "geometry/mesh/surface.h"
#include "geometry/periodic/image_queries.h"
#include "geometry/periodic/section_caps.h"

namespace stokeslet {
namespace {

// Approximates an element's side by a polyline. The sliver that a section cap then omits is next to
// the wall, where it moves hardly any fluid.
Vectors lineAlongSide(const CellMap& map, int side, double slack) {
  const Vec2 from = map.form().outline().col(side);
  const Vec2 to = map.form().outline().col((side + 1) % map.form().corners);
  const auto at = [&](double part) { return map.pointAt(from + part * (to - from)); };
  const double sag =
      (at(0.5) - (at(0) + at(1)) / 2).norm() + (at(0.25) - (at(0) + at(0.5)) / 2).norm();
  const int chords = static_cast<int>(std::clamp(std::ceil(std::sqrt(sag / slack)), 1.0, 64.0));
  Vectors points(3, chords + 1);
  for (int i = 0; i <= chords; ++i) points.col(i) = at(1.0 * i / chords);
  return points;
}

}  // namespace

std::vector<Surface::Rim> Surface::findBoundaryLoops() {
  std::vector<Rim> rims;
  for (int c = 0; curved_ && c < curved_->size(); ++c) {
    for (int side = 0; side < (*curved_)[c].lattice.corners; ++side) {
      const int faces = ((*curved_)[c].lowFaces >> (3 * side)) % 8;
      if (faces == 0) continue;
      rims.push_back(
          {firstTriangleOf(c), faces, lineAlongSide(curved_->map(c), side, 1e-5 * size())});
    }
  }
  if (curved_ || (tree().bounds().sizes().array() < 0.99 * periods()->lengths.array()).all())
    return rims;
  // Each body is treated separately, since its boundary edges may coincide with periodic images of
  // another body's without forming periodic edge pairs.
  std::set<int> points;
  std::vector<PeriodicComponent> components;
  for (const BodyShape& body : bodies_) {
    const Submesh own = extract(mesh_, body.triangles);
    const Edges edges(own.mesh.triangles);
    const PeriodicEdges periodicEdges(own.mesh, edges, periods());
    for (const auto& entry : periodicEdges.all()) {
      const Edges::Use& use = edges[entry.first][0];
      points.insert({own.sourcePoint[use.low], own.sourcePoint[use.high]});
      if (periodicEdges.lowFacesAt(entry.first) == 0) continue;
      rims.push_back({body.triangles[use.triangle], periodicEdges.lowFacesAt(entry.first),
                      own.mesh.corners(use.triangle)(kAll, {use.corner, (use.corner + 1) % 3})});
    }
    for (PeriodicComponent& component :
         findPeriodicComponents(own.mesh, edges, periodicEdges, *periods())) {
      for (int& t : component.triangles) t = body.triangles[t];
      components.push_back(std::move(component));
    }
  }
  periodicEdgePoints_.assign(points.begin(), points.end());
  passages_ = {components, bodyOfTriangle_, shellOfTriangle_};
  sealSheets();
  return rims;
}

void Surface::capPercolatingSolids() {
  std::map<std::pair<int, int>, std::vector<Vectors>> ofBodyAndAxis;
  for (const Rim& rim : findBoundaryLoops()) {
    const int b = bodyOfTriangle_[rim.triangle];
    const int shell = shellOfTriangle_[rim.triangle];
    for (int axis = 0; axis < 3; ++axis) {
      if ((rim.lowFaces >> axis) % 2 == 0) continue;
      bodies_[b].periodicEdges[axis] = 1;
      bodies_[b].lowFaces[axis] = rim.points(axis, 0);
      if (shell == kOpenSheet) continue;
      shells_[shell].percolating = true;
      ofBodyAndAxis[{b, axis}].push_back(rim.points);
    }
  }
  std::set<int> solids;
  for (auto& [key, rims] : ofBodyAndAxis) {
    const auto [b, axis] = key;
    const TriangleMesh sectionCap = sectionCapOf(std::move(rims), axis, *periods());
    for (int t = 0; t < sectionCap.triangleCount(); ++t) {
      bodies_[b].sectionCapAreas.col(axis) += sectionCap.areaVector(t);
      bodies_[b].sectionCapMoments.col(axis) +=
          (sectionCap.centroid(t) - bodies_[b].centroid).cross(sectionCap.areaVector(t));
    }
    append(sectionCaps_.at(axis), sectionCap);
    solids.insert(b);
  }
  for (const int b : solids) measurePercolatingSolid(b);
}

// A face that is entirely solid has no boundary curve, so each axis determines the volume only
// modulo the volume of the periodic cell.
void Surface::measurePercolatingSolid(int body) {
  const BodyShape& shape = bodies_[body];
  std::vector<Shell*> own;
  Vec3 volumes = periods()->lengths.cwiseProduct(shape.sectionCapAreas.diagonal());
  for (Shell& shell : shells_) {
    if (shell.body != body || !shell.percolating) continue;
    own.push_back(&shell);
    volumes += measureOf(shell.triangles, shape.centroid).prisms;
  }
  Index axis = 0;
  shape.periodicEdges.minCoeff(&axis);
  const double cell = periods()->volume();
  for (Shell* shell : own) {
    shell->fluidInside = false;
    shell->volume = (volumes[axis] - cell * std::floor(volumes[axis] / cell)) / count(own);
  }
}

void Surface::sealSheets() {
  for (std::vector<int>& triangles : groupsOf(passages_.sealedSheetOfTriangle)) {
    Shell& sheet = sealedSheets_.emplace_back();
    sheet.body = bodyOfTriangle_[triangles.at(0)];
    sheet.area = measureOf(triangles, bodies_[sheet.body].centroid).area;
    sheet.percolating = true;
    sheet.triangles = std::move(triangles);
  }
}

void Surface::takePassages(const Surface& flat, const std::vector<int>& under) {
  passages_ = flat.passages();
  if (passages_.sealedSheetOfTriangle.empty()) return;
  passages_.sealedSheetOfTriangle.clear();
  for (const int t : under)
    passages_.sealedSheetOfTriangle.push_back(flat.passages().sealedSheetOfTriangle[t]);
  sealSheets();
}

std::optional<Periods> Surface::periodsOfPeriodicEdges() const {
  return std::any_of(bodies_.begin(), bodies_.end(), std::mem_fn(&BodyShape::isPercolating))
             ? periods()
             : std::nullopt;
}

Mat3 Surface::gradientPerForce() const {
  Mat3 volumes = periods()->volume() * Mat3::Identity();
  for (const BodyShape& body : bodies_)
    volumes -= body.sectionCapAreas * periods()->lengths.asDiagonal();
  return volumes.inverse();
}

bool Surface::isBehind(const Vec3& point, const std::function<bool(int)>& accepts) const {
  const ClosestPoint foot = nearest(point, kInfinity, accepts);
  const double height = foot.normal.dot(point - foot.point);
  // If the nearest point is on an edge or a crease, its normal does not determine the side, and a
  // ray is cast instead.
  if (foot.triangle < 0 || std::abs(height) >= (curved_ ? 0.7 : 1 - 1e-9) * foot.distance)
    return height < 0;
  const auto hit = hitTowardNearest(mesh_, tree(), *periods(), point, accepts);
  return hit ? hit->leaves : height < 0;
}

void Surface::forEachImage(const Box& box, const std::function<void(const Vec3&)>& visit) const {
  visit(Vec3::Zero());
  if (!periods()) return;
  periods()->forEachShift(widened(tree().bounds(), curved_ ? curved_->greatestSag() : 0), box,
                          [&](const Vec3& shift) {
                            if (!shift.isZero(0)) visit(shift);
                          });
}

ClosestPoint Surface::nearestOwnImage(int body, const Vec3& point, double reach) const {
  ClosestPoint best;
  forEachImage(widened(Box(point), reach), [&](const Vec3& shift) {
    if (!bodies_[body].isApartFromImage(shift)) return;
    const ClosestPoint foot = nearestOnImage(shift, point, std::min(reach, best.distance),
                                             [&](int t) { return bodyOfTriangle_[t] == body; });
    if (foot.triangle >= 0) best = foot;
  });
  return best;
}

}  // namespace stokeslet
