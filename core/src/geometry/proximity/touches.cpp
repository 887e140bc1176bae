#include "geometry/proximity/touches.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/cell_points.h"
#include "geometry/proximity/crossings.h"

namespace stokeslet {
namespace {

// A gap of this fraction of a body's size is taken as intentional, however coarse the rounding.
constexpr double kWidestTouch = 1e-4;

std::array<int, 2> partAt(const Surface& surface, int triangle) {
  if (triangle == kPlaneWall) return {kPlaneWall, kPlaneWall};
  return {surface.bodyOfTriangle()[triangle], surface.shellOfTriangle()[triangle]};
}

std::array<int, 4> pairOfParts(const Surface& surface, int triangle, int other) {
  const std::array<int, 2> a = std::min(partAt(surface, triangle), partAt(surface, other));
  const std::array<int, 2> b = std::max(partAt(surface, triangle), partAt(surface, other));
  return {a[0], a[1], b[0], b[1]};
}

// Whether two triangles belong to separate parts. A body's sheets are attached to it, so they do
// not count as touching it.
bool areSeparate(const Surface& surface, int triangle, int other, const Vec3& shift) {
  const auto [body, shell] = partAt(surface, triangle);
  const auto [otherBody, otherShell] = partAt(surface, other);
  return body != otherBody || surface.bodies()[body].isApartFromImage(shift) ||
         (shell != otherShell && std::min(shell, otherShell) != kOpenSheet);
}

double sizeOfBody(const Surface& surface, int body) {
  return std::sqrt(surface.bodies()[body].area);
}

// Finds a point of an element where a smooth gap function is at most `wanted`, by a pattern search
// from the best point of a lattice. `gapAt` takes a point and a limit, above which it need not be
// exact.
template <class Gap>
std::optional<Vec3> placeWithin(const CellMap& map, double wanted, const Gap& gapAt) {
  constexpr int kLattice = 4;
  Vec2 best = Vec2::Zero();
  double least = wanted + map.reach();
  double greatest = 0;
  const auto improves = [&](const Vec2& place, double limit) {
    if (map.form().blendAt(place).minCoeff() < -1e-12) return false;
    const double gap = gapAt(map.pointAt(place), limit);
    greatest = std::max(greatest, gap);
    if (gap >= least) return false;
    least = gap;
    best = place;
    return true;
  };
  for (const auto& place : CellPoints::lattice({map.form().corners, kLattice}).places().colwise())
    improves(place, least);
  double step = 1.0 / kLattice;
  for (int round = 0, level = 0; round < 60 && step > 1e-4 && level < 2; ++round) {
    if (least <= wanted || least >= wanted + 4 * step * map.reach()) break;
    bool moved = false;
    greatest = least;
    for (const Vec2& way : {Vec2(1, 0), Vec2(0, 1), Vec2(1, -1)})
      moved =
          improves(best + step * way, 2 * least) || improves(best - step * way, 2 * least) || moved;
    if (moved) continue;
    // A gap that barely rises around the best point cannot fall much there either.
    level = 2 * (greatest - least) < least - wanted ? level + 1 : 0;
    step /= 2;
  }
  return least <= wanted ? std::optional(map.pointAt(best)) : std::nullopt;
}

// The distance from a point to the nearest of the elements `others`, capped at `limit`. Solids may
// penetrate each other by the sum of their slacks, which counts as distance 0.
double gapToCells(const Surface& surface, const std::vector<int>& others, const Vec3& point,
                  double slack, double limit) {
  const CurvedCells& cells = *surface.curved();
  for (const int cell : others) {
    const double depth = slack + cells[cell].slack;
    if (cells.map(cell).gapTo(point) >= std::max(limit, depth)) continue;
    const CellMap::Foot foot = cells.map(cell).nearest(point, 0.05);
    const double distance = foot.offset.norm();
    if (distance < depth && foot.normal().dot(foot.offset) < -0.99 * distance &&
        surface.shellOfTriangle()[cells.firstTriangle(cell)] != kOpenSheet)
      return 0;
    limit = std::min(limit, distance);
  }
  return limit;
}

}  // namespace

double touchingGap(const Surface& surface, int body, int other) {
  const double smaller = std::min(sizeOfBody(surface, body), sizeOfBody(surface, other));
  const double larger = std::max(sizeOfBody(surface, body), sizeOfBody(surface, other));
  double rounding = 0;
  for (const int b : {body, other}) {
    const Mat3 y = surface.mesh().corners(surface.bodies()[b].triangles.front());
    const bool single = y.cast<float>().cast<double>() == y;
    const double unit = single ? std::numeric_limits<float>::epsilon() : 4 * kRounding;
    rounding = std::max(rounding, 2 * unit * y.cwiseAbs().maxCoeff());
  }
  return std::min(kWidestTouch * smaller, std::max(kTouchingGap * larger, rounding));
}

Touches::Touches(const Surface& surface) {
  if (surface.space() == Space() && surface.bodyCount() == 1 && surface.shells().size() < 2) return;
  const TriangleMesh& mesh = surface.mesh();
  const double sag = surface.curved() != nullptr ? surface.curved()->greatestSag() : 0;
  std::map<std::array<int, 2>, std::vector<int>> trianglesOfPart;
  for (int t = 0; t < mesh.triangleCount(); ++t) trianglesOfPart[partAt(surface, t)].push_back(t);
  std::vector<Box> boxes;
  for (const auto& [part, triangles] : trianglesOfPart) {
    Box& box = boxes.emplace_back();
    for (const int t : triangles) {
      for (const int i : mesh.triangles.col(t)) box.extend(mesh.points.col(i));
    }
    const Vec3 margin = Vec3::Constant(sag + kWidestTouch * sizeOfBody(surface, part[0]));
    box = {box.min() - margin, box.max() + margin};
  }
  auto own = boxes.begin();
  for (const auto& [part, triangles] : trianglesOfPart) {
    int met = 0;
    surface.forEachImage(*own, [&](const Vec3& shift) {
      const Box seen = own->translated(-shift);
      for (const Box& box : boxes) met += seen.intersects(box) ? 1 : 0;
    });
    const bool alone = met == 1;
    const double reach = alone ? 0 : kWidestTouch * sizeOfBody(surface, part[0]);
    if (surface.curved() != nullptr) {
      searchCells(surface, triangles, reach);
    } else {
      searchPoints(surface, triangles, reach);
    }
    ++own;
  }
  std::sort(points_.begin(), points_.end());
  points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
}

bool Touches::joins(const Surface& surface, int triangle, int other, const Vec3& shift) const {
  return !pairs_.empty() && pairs_.count(pairOfParts(surface, triangle, other)) > 0 &&
         areSeparate(surface, triangle, other, shift);
}

void Touches::add(const Surface& surface, const Site& site) {
  if (pairs_.insert(pairOfParts(surface, site.triangle, site.other)).second) sites_.push_back(site);
}

// In `searchPoints` and `searchCells`, a `reach` of 0 means that no other part is near.
void Touches::searchPoints(const Surface& surface, const std::vector<int>& triangles,
                           double reach) {
  const TriangleMesh& mesh = surface.mesh();
  const int t = triangles.front();
  const double slack = touchingDistance(surface);
  std::vector<int> own;
  for (const int s : triangles)
    own.insert(own.end(), mesh.triangles.col(s).begin(), mesh.triangles.col(s).end());
  std::sort(own.begin(), own.end());
  own.erase(std::unique(own.begin(), own.end()), own.end());
  for (const int i : own) {
    const Vec3 point = mesh.points.col(i);
    if (surface.floor() && surface.floor()->signedDistance(point) <= slack) {
      add(surface, {t, kPlaneWall, point});
      points_.push_back(i);
    }
    if (reach == 0) continue;
    surface.forEachImage(widened(Box(point), reach), [&](const Vec3& shift) {
      const TriangleTree::Nearest near = surface.nearestOnImage(
          shift, point, reach, [&](int s) { return areSeparate(surface, t, s, shift); });
      if (near.triangle < 0 || near.distance > touchingGap(surface, surface.bodyOfTriangle()[t],
                                                           surface.bodyOfTriangle()[near.triangle]))
        return;
      add(surface, {t, near.triangle, point, shift});
      if (!shift.isZero(0) || (mesh.triangles.col(near.triangle).array() != i).all())
        points_.push_back(i);
    });
  }
}

void Touches::searchCells(const Surface& surface, const std::vector<int>& triangles, double reach) {
  const CurvedCells& cells = *surface.curved();
  const int t = triangles.front();
  const int body = surface.bodyOfTriangle()[t];
  for (const int cell : surface.cellsOf(triangles)) {
    const CellMap& map = cells.map(cell);
    if (const WallPlane& floor = surface.floor();
        floor && !joins(surface, t, kPlaneWall) &&
        floor->signedDistance(map.origin()) < 2 * map.reach()) {
      // A shape that was reconstructed from a mesh may leave a gap that is only reconstruction
      // error.
      const auto place = placeWithin(
          map, std::max(touchingGap(surface, body, body), cells[cell].slack),
          [&](const Vec3& point, double /*limit*/) { return floor->signedDistance(point); });
      if (place) add(surface, {t, kPlaneWall, *place});
    }
    if (reach == 0) continue;
    const Box box = widened(boundsOf(cells.on(cell, surface.mesh().points)),
                            reach + cells[cell].slack + map.sag() + cells.greatestSag());
    surface.forEachImage(box, [&](const Vec3& shift) { searchImage(surface, cell, box, shift); });
  }
}

void Touches::searchImage(const Surface& surface, int cell, const Box& box, const Vec3& shift) {
  const CurvedCells& cells = *surface.curved();
  const CellMap& map = cells.map(cell);
  const int t = cells.firstTriangle(cell);
  std::vector<int> near;
  surface.tree().findInBox(box.translated(-shift), near);
  for (int& s : near) s = surface.cellOfTriangle(s);
  std::sort(near.begin(), near.end());
  near.erase(std::unique(near.begin(), near.end()), near.end());
  std::map<std::array<int, 2>, std::vector<int>> cellsOfPart;
  for (const int other : near) {
    const int s = cells.firstTriangle(other);
    if (areSeparate(surface, t, s, shift) && !joins(surface, t, s, shift) &&
        cells.map(other).gapTo(map.origin() - shift) < 2 * map.reach())
      cellsOfPart[partAt(surface, s)].push_back(other);
  }
  for (const auto& entry : cellsOfPart) {
    const double rounding = touchingGap(surface, surface.bodyOfTriangle()[t], entry.first[0]);
    const auto place = placeWithin(
        map, std::max(rounding, cells[cell].slack), [&](const Vec3& point, double limit) {
          return gapToCells(surface, entry.second, point - shift, cells[cell].slack, limit);
        });
    if (place) add(surface, {t, cells.firstTriangle(entry.second[0]), *place, shift});
  }
}

std::vector<BodyTouch> touchingBodies(const Surface& surface, const Ranks& ranks) {
  std::vector<BodyTouch> found;
  std::set<std::pair<int, int>> known;
  const auto note = [&](int triangle, int other, const Vec3& place) {
    int a = surface.bodyOfTriangle()[triangle];
    int b = partAt(surface, other)[0];
    if (b != kPlaneWall && b < a) std::swap(a, b);
    if (a != b && known.emplace(a, b).second) found.push_back({a, b, place});
  };
  for (const Touches::Site& site : surface.touches().sites())
    note(site.triangle, site.other, site.place);
  if (surface.bodyCount() == 1) return found;
  // Two edges may touch between their points.
  for (const Crossing& crossing : surface.crossings(ranks))
    note(crossing.triangle, crossing.other, crossing.place);
  return found;
}

}  // namespace stokeslet
