#include "geometry/mesh/surface.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/cell_points.h"
#include "base/disjoint_sets.h"
#include "base/error.h"
#include "base/parallel.h"
#include "geometry/curved/curved_queries.h"
#include "geometry/periodic/image_queries.h"
#include "geometry/proximity/crossings.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

TriangleMesh validated(TriangleMesh mesh) {
  validate(mesh);
  return mesh;
}

std::vector<std::vector<int>> checkedGroups(const std::vector<int>& labels, int triangles,
                                            int lowest, const char* name) {
  const auto inRange = [&](int label) { return label >= lowest && label < triangles; };
  if (count(labels) == triangles && std::all_of(labels.begin(), labels.end(), inRange)) {
    auto groups = groupsOf(labels);
    const auto isEmpty = [](const std::vector<int>& group) { return group.empty(); };
    if (std::none_of(groups.begin(), groups.end(), isEmpty)) return groups;
  }
  throw InputError(message("The ", name, " labels are wrong. Give one for each triangle, ",
                           "counting from 0 without gaps."));
}

}  // namespace

Surface::Surface(TriangleMesh mesh, std::vector<int> bodyOfTriangle,
                 std::vector<int> shellOfTriangle, Space space)
    : mesh_(validated(std::move(mesh))),
      bodyOfTriangle_(std::move(bodyOfTriangle)),
      shellOfTriangle_(std::move(shellOfTriangle)),
      space_(std::move(space)) {
  measureShells(measureBodies());
  computeNormals();
}

Surface::Surface(Vectors points, std::vector<CurvedCell> cells, std::vector<int> bodyOfTriangle,
                 std::vector<int> shellOfTriangle, Space space)
    : curved_(std::make_shared<CurvedCells>(std::move(cells), points)),
      mesh_(validated({std::move(points), curved_->triangles()})),
      bodyOfTriangle_(std::move(bodyOfTriangle)),
      shellOfTriangle_(std::move(shellOfTriangle)),
      space_(std::move(space)),
      normals_(curved_->normals()) {
  measureShells(measureBodies());
}

Surface Surface::movedTo(Vectors points) const {
  Surface moved = curved_ ? Surface(std::move(points), curved_->all(), bodyOfTriangle_,
                                    shellOfTriangle_, space_)
                          : Surface({std::move(points), mesh_.triangles}, bodyOfTriangle_,
                                    shellOfTriangle_, space_);
  if (curved_) {
    moved.passages_ = passages_;
    moved.sealSheets();
  }
  moved.channels_ = channels_.movedWith(moved);
  return moved;
}

Surface Surface::partOf(const std::vector<int>& triangles, std::vector<int> shellOfTriangle) const {
  TriangleMesh mesh = extract(mesh_, triangles).mesh;
  std::vector<int> bodies(triangles.size(), 0);
  if (!curved_) return {std::move(mesh), std::move(bodies), std::move(shellOfTriangle), floor()};
  std::vector<CurvedCell> cells;
  for (const int cell : cellsOf(triangles)) cells.push_back((*curved_)[cell]);
  return {std::move(mesh.points), std::move(cells), std::move(bodies), std::move(shellOfTriangle),
          floor()};
}

std::vector<int> Surface::cellsOf(const std::vector<int>& triangles) const {
  if (!curved_) return triangles;
  std::vector<int> cells;
  for (const int t : triangles) {
    if (t == firstTriangleOf(cellOfTriangle(t))) cells.push_back(cellOfTriangle(t));
  }
  return cells;
}

Surface::Measure Surface::measureOf(const std::vector<int>& triangles, const Vec3& origin) const {
  Measure sum;
  const auto add = [&](const Vec3& place, const Vec3& areaVector) {
    sum.area += areaVector.norm();
    sum.moment += areaVector.norm() * place;
    sum.volume += place.dot(areaVector) / 3;
    sum.prisms += place.cwiseProduct(areaVector);
    sum.volumeMoment += place.dot(areaVector) / 4 * place;
  };
  for (const int cell : cellsOf(triangles)) {
    if (!curved_) {
      add(mesh_.centroid(cell) - origin, mesh_.areaVector(cell));
      continue;
    }
    const CellMap& map = curved_->map(cell);
    const CellRule rule(map.form(), map.form().degree + 2, map.form().degree + 2);
    for (int i = 0; i < rule.weights.size(); ++i) {
      const CellMap::Foot foot = map.footAt(rule.places.col(i), origin);
      add(-foot.offset, rule.weights[i] * foot.tangents.col(0).cross(foot.tangents.col(1)));
    }
  }
  return sum;
}

std::vector<Surface::Measure> Surface::measureBodies() {
  auto groups = checkedGroups(bodyOfTriangle_, mesh_.triangleCount(), 0, "body");
  std::vector<Measure> measures(groups.size());
  bodies_.resize(groups.size());
  parallelRanges(bodyCount(), 8, [&](Index begin, Index end) {
    for (Index b = begin; b < end; ++b) {
      const Vec3 origin = mesh_.centroid(groups[b].front());
      measures[b] = measureOf(groups[b], origin);
      bodies_[b].area = measures[b].area;
      bodies_[b].centroid = origin + measures[b].moment / measures[b].area;
      bodies_[b].triangles = std::move(groups[b]);
    }
  });
  bodyOfPoint_.assign(mesh_.pointCount(), 0);
  for (int b = 0; b < bodyCount(); ++b) {
    for (const int t : bodies_[b].triangles) {
      for (const int point : mesh_.triangles.col(t)) bodyOfPoint_[point] = b;
    }
  }
  std::vector<std::vector<int>> points = groupsOf(bodyOfPoint_);
  for (int b = 0; b < count(points); ++b) bodies_[b].points = std::move(points[b]);
  return measures;
}

void Surface::measureShells(const std::vector<Measure>& ofBodies) {
  auto groups = checkedGroups(shellOfTriangle_, mesh_.triangleCount(), kOpenSheet, "shell");
  const double slack = floor() ? touchingDistance(*this) : 0;
  const auto meetsPlaneWall = [&](int t) {
    return (floor()->normal().transpose() * mesh_.corners(t)).minCoeff() + floor()->offset() <=
           slack;
  };
  std::vector<Vec3> moments;
  for (std::vector<int>& triangles : groups) {
    Shell shell;
    shell.triangles = std::move(triangles);
    shell.body = bodyOfTriangle_[shell.triangles.front()];
    shell.onPlaneWall =
        floor() && std::any_of(shell.triangles.begin(), shell.triangles.end(), meetsPlaneWall);
    // With the origin on the plane wall, the cone to the missing base has no volume.
    Vec3 origin = mesh_.centroid(shell.triangles.front());
    if (shell.onPlaneWall) origin = floor()->projection(origin);
    const bool isItsBody = !shell.onPlaneWall && shell.triangles == bodies_[shell.body].triangles;
    const Measure measure = isItsBody ? ofBodies[shell.body] : measureOf(shell.triangles, origin);
    shell.area = measure.area;
    shell.fluidInside = measure.volume < 0;
    shell.volume = std::abs(measure.volume);
    shells_.push_back(std::move(shell));
    moments.emplace_back(measure.volumeMoment +
                         measure.volume * (origin - bodies_[shells_.back().body].centroid));
  }
  if (periods()) capPercolatingSolids();
  std::vector<int> ending = shellOfTriangle_;
  for (int s = 0; s < count(shells_); ++s) {
    const Shell& shell = shells_[s];
    bodies_[shell.body].volume += shell.fluidInside ? -shell.volume : shell.volume;
    if (!shell.percolating) bodies_[shell.body].centerOfVolume += moments[s];
    for (int i = 0; shell.percolating && i < count(shell.triangles); ++i)
      ending[shell.triangles[i]] = kOpenSheet;
  }
  std::vector<int> enclosing =
      curved_ ? findEnclosingCells(*this)
              : findEnclosingShells(mesh_, tree(), ending, wallNormalOf(floor()));
  enclosing.resize(shells_.size(), -1);
  const auto percolating =
      std::find_if(shells_.begin(), shells_.end(), std::mem_fn(&Shell::percolating));
  for (int s = 0; s < count(shells_); ++s) {
    const bool isPore = shells_[s].fluidInside && enclosing[s] < 0 &&
                        percolating != shells_.end() && bodies_[shells_[s].body].isPercolating();
    shells_[s].enclosing = isPore ? static_cast<int>(percolating - shells_.begin()) : enclosing[s];
    contained_ = contained_ || isContainer(s);
  }
  for (BodyShape& body : bodies_) {
    body.centerOfVolume =
        body.centroid + body.centerOfVolume / (body.volume != 0 ? body.volume : 1);
    body.volume = std::abs(body.volume);
  }
}

void Surface::computeNormals() {
  // Weighting by angle makes the normal independent of how a flat face is split.
  normals_ = Vectors::Zero(3, mesh_.pointCount());
  Vectors fallback = normals_;
  for (int t = 0; t < mesh_.triangleCount(); ++t) {
    const Vec3 normal = mesh_.normal(t);
    for (int k = 0; k < 3; ++k) {
      normals_.col(mesh_.triangles(k, t)) += mesh_.angle(t, k) * normal;
      fallback.col(mesh_.triangles(k, t)) = normal;
    }
  }
  // Normals cancel where shells touch, and where the orientation of a non-orientable sheet flips.
  for (int i = 0; i < mesh_.pointCount(); ++i) {
    const double length = normals_.col(i).norm();
    normals_.col(i) = length > 1e-6 ? Vec3(normals_.col(i) / length) : Vec3(fallback.col(i));
  }
}

bool Surface::isContainerBody(int body) const {
  for (int s = 0; contained_ && s < count(shells_); ++s) {
    if (isContainer(s) && shells_[s].body == body) return true;
  }
  return false;
}

bool Surface::encloses(int shell, const Vec3& point) const {
  if (shells_[shell].percolating) {
    return isBehind(point, [&](int t) {
      return bodyOfTriangle_[t] == shells_[shell].body && shellOfTriangle_[t] != kOpenSheet &&
             shells_[shellOfTriangle_[t]].percolating;
    });
  }
  const auto isOnIt = [&](int t) { return shellOfTriangle_[t] == shell; };
  if (curved_) return isBehindCells(*this, point, isOnIt) != shells_[shell].fluidInside;
  bool inside = false;
  for (const TriangleTree::Hit& hit : tree().hitsToInfinity(point, wallNormalOf(floor())))
    inside = inside != isOnIt(hit.triangle);
  return inside;
}

bool Surface::mayHold(const Vec3& point) const {
  return tree().bounds().exteriorDistance(point) <= (curved_ ? curved_->greatestSag() : 0);
}

bool Surface::outsideContainers(const Vec3& point) const {
  if (!contained_ || !mayHold(point)) return contained_;
  for (int shell = 0; shell < count(shells_); ++shell) {
    if (isContainer(shell) && encloses(shell, point)) return false;
  }
  return true;
}

bool Surface::insideBody(const Vec3& point) const {
  const auto isClosed = [&](int t) { return shellOfTriangle_[t] != kOpenSheet; };
  if (periods()) return !shells_.empty() && isBehind(point, isClosed);
  if (shells_.empty() || !mayHold(point)) return contained_;
  if (curved_) return isBehindCells(*this, point, isClosed);
  int solids = contained_ ? 1 : 0;
  for (const TriangleTree::Hit& hit : tree().hitsToInfinity(point, wallNormalOf(floor()))) {
    if (isClosed(hit.triangle)) solids += hit.leaves ? 1 : -1;
  }
  return solids > 0;
}

ClosestPoint Surface::nearestOnImage(const Vec3& shift, const Vec3& point, double reach,
                                     const std::function<bool(int)>& accepts) const {
  ClosestPoint foot = curved_ ? nearestOnCells(*this, point - shift, reach, accepts)
                              : ClosestPoint{tree().nearest(point - shift, reach, accepts)};
  if (!curved_ && foot.triangle >= 0) foot.normal = mesh_.normal(foot.triangle);
  foot.point += shift;
  foot.shift = shift;
  return foot;
}

ClosestPoint Surface::nearest(const Vec3& point, double reach,
                              const std::function<bool(int)>& accepts) const {
  const auto search = [&](const Vec3& shift, double within) {
    return nearestOnImage(shift, point, within, accepts);
  };
  if (!periods()) return search(Vec3::Zero(), reach);
  return nearestOfImages(*periods(), widened(tree().bounds(), curved_ ? curved_->greatestSag() : 0),
                         point, reach, search);
}

std::optional<double> Surface::firstHit(const Vec3& from, const Vec3& to) const {
  if (curved_) return firstHitOnCells(*this, from, to);
  const std::optional<TriangleTree::Hit> hit =
      periods() ? firstHitOfImages(tree(), *periods(), from, to - from, 0, 1)
                : tree().firstHit(from, to - from, 1);
  return hit ? std::optional(hit->parameter) : std::nullopt;
}

ClosestPoint Surface::middleOf(int triangle) const {
  const Vec3 centroid = mesh_.centroid(triangle);
  if (!curved_) return {{triangle, 0, centroid}, mesh_.normal(triangle)};
  const CellMap::Foot foot = curved_->map(cellOfTriangle(triangle)).nearest(centroid, 0.1);
  return {{triangle, 0, centroid - foot.offset}, foot.normal()};
}

const std::vector<Crossing>& Surface::crossings(const Ranks& ranks) const {
  auto kept = std::atomic_load(&crossings_);
  if (!kept) {
    std::atomic_compare_exchange_strong(
        &crossings_, &kept,
        std::make_shared<const std::vector<Crossing>>(findCrossings(*this, ranks)));
  }
  return *std::atomic_load(&crossings_);
}

const Touches& Surface::touches() const {
  auto kept = std::atomic_load(&touches_);
  if (!kept)
    std::atomic_compare_exchange_strong(&touches_, &kept, std::make_shared<const Touches>(*this));
  return *std::atomic_load(&touches_);
}

TriangleTree::Nearest Surface::nearestOtherBody(int point, double reach) const {
  ClosestPoint own = nearestOwnImage(bodyOfPoint_[point], mesh_.points.col(point), reach);
  if (bodyCount() == 1) return own;
  const ClosestPoint other = nearest(mesh_.points.col(point), reach, [&](int t) {
    return bodyOfTriangle_[t] != bodyOfPoint_[point];
  });
  return own.distance < other.distance ? own : other;
}

}  // namespace stokeslet
