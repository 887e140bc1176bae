#include "element/film.h"

#include <algorithm>
#include <cmath>

#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

// The vector from a node to the closest point of a surface or wall that the node's part touches, if
// there is one within `reach`.
std::optional<Vec3> wayAcrossGap(const Surface& surface, int triangle, const Vec3& node,
                                 double reach) {
  const Touches& touches = surface.touches();
  std::optional<Vec3> way;
  if (touches.joins(surface, triangle, kPlaneWall) &&
      surface.floor()->signedDistance(node) < reach) {
    way = surface.floor()->projection(node) - node;
    reach = way->norm();
  }
  surface.forEachImage(widened(Box(node), reach), [&](const Vec3& shift) {
    const ClosestPoint foot = surface.nearestOnImage(shift, node, reach, [&](int other) {
      return touches.joins(surface, triangle, other, shift);
    });
    if (foot.triangle < 0) return;
    way = foot.point - node;
    reach = foot.distance;
  });
  return way;
}

}  // namespace

std::vector<FilmShape> shapesInFilms(const Element& element, double widest) {
  const Surface& surface = element.surface();
  std::vector<FilmShape> found;
  if (surface.touches().sites().empty()) return found;
  const Vectors normals = element.weighNormals();
  const Cells& cells = element.cells();
  for (int cell = 0; cell < cells.size(); ++cell) {
    const int t = surface.firstTriangleOf(cell);
    for (int shape = cells.firstShape(cell); shape < cells.firstShape(cell + 1); ++shape) {
      const int node = element.nodeOfShape()[shape];
      const double spacing = std::sqrt(element.weights()[node]);
      const std::optional<Vec3> way =
          wayAcrossGap(surface, t, element.nodes().col(node), widest * spacing);
      if (!way) continue;
      const double gap = way->norm() / spacing;
      double facing = gap < 1e-3 ? 1 : way->normalized().dot(normals.col(shape).normalized());
      if (surface.shellOfTriangle()[t] == kOpenSheet) facing = std::abs(facing);
      // A wedge of more than 45° is no film.
      const double weight = std::min((facing - 0.7) / 0.2, 1.0);
      if (weight > 0) found.push_back({cell, shape, spacing, gap, weight});
    }
  }
  return found;
}

}  // namespace stokeslet
