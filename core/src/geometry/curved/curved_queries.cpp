#include "geometry/curved/curved_queries.h"

#include <algorithm>

namespace stokeslet {

ClosestPoint nearestOnCells(const Surface& surface, const Vec3& point, double reach,
                            const std::function<bool(int)>& accepts) {
  const CurvedCells& cells = *surface.curved();
  ClosestPoint best;
  std::array<int, 8> tried{};
  tried.fill(-1);
  const auto isNew = [&](int t) {
    return std::find(tried.begin(), tried.end(), cells.cellOfTriangle()[t]) == tried.end() &&
           (!accepts || accepts(t));
  };
  for (int& cell : tried) {
    const TriangleTree::Nearest facet =
        surface.tree().nearest(point, reach + cells.greatestSag(), isNew);
    if (facet.triangle < 0) break;
    cell = cells.cellOfTriangle()[facet.triangle];
    const CellMap::Foot foot = cells.map(cell).nearest(point, 1e-5);
    const double distance = foot.offset.norm();
    if (distance > reach) continue;
    best = {{facet.triangle, distance, point - foot.offset}, foot.normal()};
    reach = distance;
    // A point in the interior of an element, at a distance where the sag does not matter, is the
    // nearest of all.
    if (distance > 4 * cells.greatestSag() &&
        std::abs(foot.offset.dot(best.normal)) > 0.9999 * distance)
      break;
  }
  return best;
}

bool isBehindCells(const Surface& surface, const Vec3& point,
                   const std::function<bool(int)>& accepts) {
  const ClosestPoint foot = nearestOnCells(surface, point, kInfinity, accepts);
  if (foot.triangle < 0) return false;
  const double height = foot.normal.dot(point - foot.point);
  if (std::abs(height) >= 0.7 * foot.distance) return height < 0;
  // If the nearest point is on a crease, its normal does not decide the side, so rays vote. A ray
  // may slip between two elements, but few do.
  int votes = 0;
  for (int ray = 1; ray <= 7; ++ray) {
    Vec3 direction(std::sin(ray), std::cos(2.3 * ray), std::sin(3.7 * ray));
    if (direction.dot(wallNormalOf(surface.floor())) < 0) direction *= -1;
    std::optional<TriangleTree::Hit> first;
    for (const TriangleTree::Hit& hit : surface.tree().hits(point, direction, kInfinity)) {
      if (accepts(hit.triangle) && (!first || hit.parameter < first->parameter)) first = hit;
    }
    const int shell = surface.shellOfTriangle()[foot.triangle];
    votes += (first ? first->leaves : surface.shells()[shell].fluidInside) ? 1 : -1;
  }
  return votes > 0;
}

// Marches along the segment in steps of the distance to the surface, but at least a quarter of its
// length, until the signed height above the surface changes sign.
std::optional<double> firstHitOnCells(const Surface& surface, const Vec3& from, const Vec3& to) {
  const double length = (to - from).norm();
  const auto pointAt = [&](double t) -> Vec3 { return from + t * (to - from); };
  ClosestPoint foot = surface.nearest(from, length);
  for (double t = 0; t < 1 && foot.triangle >= 0;) {
    const double next = std::min(1.0, t + std::max(foot.distance / length, 0.25));
    const ClosestPoint nextFoot = surface.nearest(pointAt(next), length);
    const double before = foot.normal.dot(pointAt(t) - foot.point);
    const double after = nextFoot.normal.dot(pointAt(next) - nextFoot.point);
    if (nextFoot.triangle >= 0 && before * after <= 0 && before != after) {
      double hit = t + (next - t) * before / (before - after);
      const ClosestPoint there = surface.nearest(pointAt(hit));
      const double height = there.normal.dot(pointAt(hit) - there.point);
      // The sign also changes beyond the boundary of a sheet, where there is no hit.
      if (there.distance <= 1.1 * std::abs(height) + 1e-9 * length) {
        hit += (next - t) * height / (before - after);
        return std::clamp(hit, t, next);
      }
    }
    t = next;
    foot = nextFoot;
  }
  return std::nullopt;
}

std::vector<int> findEnclosingCells(const Surface& surface) {
  const std::vector<Surface::Shell>& shells = surface.shells();
  std::vector<Box> bounds(shells.size());
  for (int s = 0; s < count(shells); ++s) {
    for (const int t : shells[s].triangles) bounds[s].extend(boundsOf(surface.mesh().corners(t)));
  }
  std::vector<int> enclosing(shells.size(), -1);
  for (int s = 0; s < count(shells); ++s) {
    // Elements bulge slightly beyond their points, so test a smaller box.
    const Box core(bounds[s].min() + bounds[s].sizes() / 8,
                   bounds[s].max() - bounds[s].sizes() / 8);
    for (int other = 0; other < count(shells); ++other) {
      if (!bounds[other].contains(core) || shells[s].percolating || shells[other].percolating ||
          shells[other].volume <= shells[s].volume ||
          (enclosing[s] >= 0 && shells[other].volume > shells[enclosing[s]].volume))
        continue;
      if (surface.encloses(other, surface.middleOf(shells[s].triangles.front()).point))
        enclosing[s] = other;
    }
  }
  return enclosing;
}

}  // namespace stokeslet
