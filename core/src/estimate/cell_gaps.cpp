#include "estimate/cell_gaps.h"

#include <algorithm>

#include "base/cell_points.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {

namespace {

struct CellImage {
  const CellMap* map;
  Vec3 shift;
};

// The elements, within about one element length, that may bound the fluid in front of `cell`.
std::vector<CellImage> cellsAcross(const Surface& surface, int cell, bool withItsOwn,
                                   bool withTouches) {
  std::vector<CellImage> across;
  if (!withItsOwn && surface.bodyCount() == 1 && surface.shells().size() < 2 && !surface.periods())
    return across;
  const CurvedCells& cells = *surface.curved();
  const CellMap& map = cells.map(cell);
  const int own = cells.firstTriangle(cell);
  const int body = surface.bodyOfTriangle()[own];
  const bool sheet = surface.shellOfTriangle()[own] == kOpenSheet;
  const Box box = widened(Box(map.origin()), 2 * map.reach());
  std::vector<int> near;
  surface.forEachImage(box, [&](const Vec3& shift) {
    surface.tree().findInBox(box.translated(-shift), near);
    for (int& t : near) t = cells.firstTriangle(cells.cellOfTriangle()[t]);
    near.erase(std::unique(near.begin(), near.end()), near.end());
    std::sort(near.begin(), near.end());
    near.erase(std::unique(near.begin(), near.end()), near.end());
    for (const int t : near) {
      if (!withTouches && surface.touches().joins(surface, own, t, shift)) continue;
      const CellMap& other = cells.map(cells.cellOfTriangle()[t]);
      const double ahead = (other.origin() + shift - map.origin()).normalized().dot(map.normal());
      const double facing = other.normal().dot(map.normal());
      const bool faces =
          sheet ? std::abs(facing) > 0.9 && std::abs(ahead) > 0.5 : facing < -0.7 && ahead > 0;
      // Between parallel percolating plates the flow is smooth, however narrow the gap is.
      const bool percolating = surface.bodies()[body].isPercolating() &&
                               surface.bodies()[surface.bodyOfTriangle()[t]].isPercolating();
      if (percolating && std::abs(facing) > 1 - 1e-9) continue;
      if (surface.bodyOfTriangle()[t] != body ||
          surface.shellOfTriangle()[t] != surface.shellOfTriangle()[own] ||
          surface.bodies()[body].isApartFromImage(shift) || (withItsOwn && faces))
        across.push_back({&other, shift});
    }
  });
  return across;
}

}  // namespace

CellGaps::CellGaps(const Surface& surface, int cell, const Domain& domain, bool withItsOwn,
                   bool withTouches) {
  const CellMap& map = surface.curved()->map(cell);
  const double length = least = greatest = 2 * map.reach();
  const std::vector<CellImage> across = cellsAcross(surface, cell, withItsOwn, withTouches);
  const bool stands =
      !withTouches && surface.touches().joins(surface, surface.firstTriangleOf(cell), kPlaneWall);
  const auto gapAt = [&](const Vec2& place, double gap) {
    const Vec3 point = map.pointAt(place);
    if (!stands) gap = std::min(gap, domain.clearance(point));
    for (const auto& [other, shift] : across) {
      if (other->gapTo(point - shift) < gap)
        gap = std::min(gap, other->nearest(point - shift, 0.1).offset.norm());
    }
    return gap;
  };
  if (gapAt(Vec2::Zero(), length) >= length) return;
  const CellForm form{map.form().corners, 2};
  const Places& places = CellPoints::lattice(form).places();
  Eigen::MatrixXd gaps(1, form.size());
  for (int i = 0; i < form.size(); ++i) gaps(i) = gapAt(places.col(i), length);
  // The minimum usually lies between the sample points, so a quadratic fit is used to locate it.
  CellPolynomial fitted{form, Eigen::Matrix4Xd::Zero(4, form.size())};
  fitted.coefficients.row(0) = CellPoints::lattice(form).coefficientsOf(gaps);
  Vec2 lowest = Vec2::Zero();
  for (const auto& place : CellPoints::lattice({form.corners, 8}).places().colwise()) {
    if (fitted.at(place)(0, 0) < fitted.at(lowest)(0, 0)) lowest = place;
  }
  least = std::min(gaps.minCoeff(), gapAt(lowest, length));
  greatest = gaps.maxCoeff();
}

}  // namespace stokeslet
