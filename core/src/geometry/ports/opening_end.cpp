// Makes a wall end perpendicular to its axis, so that a fully developed profile fits it.
#include <algorithm>
#include <optional>
#include <set>

#include "base/error.h"
#include "geometry/ports/opening.h"
#include "geometry/ports/port.h"
#include "geometry/repair/holes.h"
#include "linalg/decompositions.h"

namespace stokeslet {
namespace {

double diameterOf(const Vectors& points, const Opening& opening) {
  double area = 0;
  for (const std::vector<int>& loop : opening.loops)
    area += (area == 0 ? 1 : -1) * areaVectorOf(points, loop).norm();
  return 4 * std::abs(area) / lengthOf(points, opening.loops);
}

// The centroid of the area within the rims as seen along an axis, placed in their mean plane.
Vec3 centerOf(const Vectors& points, const Opening& opening, const Vec3& axis) {
  const Vec3 middle = middleOf(points, opening.loops);
  Vec3 moment = Vec3::Zero();
  double total = 0;
  for (int k = 0; k < count(opening.loops); ++k) {
    const std::vector<int>& loop = opening.loops[k];
    const double sign = (areaVectorOf(points, loop).dot(axis) > 0) == (k == 0) ? 1 : -1;
    for (int i = 0; i < count(loop); ++i) {
      const Vec3 a = points.col(loop[i]) - middle;
      const Vec3 b = points.col(loop[(i + 1) % count(loop)]) - middle;
      const double area = sign * a.cross(b).dot(axis);
      total += area;
      moment += area * (a + b) / 3;
    }
  }
  return middle + moment / total;
}

// The direction of the wall's axis at its rim, if the wall is tube-like there.
std::optional<Vec3> axisOf(const TriangleMesh& mesh, const std::vector<Edges::Use>& sides,
                           const Vec3& outward) {
  Mat3 spread = Mat3::Zero();
  for (const Edges::Use& side : sides) {
    const Vec3 normal = mesh.normal(side.triangle);
    spread += mesh.edgeLength(side.triangle, side.corner) * normal * normal.transpose();
  }
  const auto [shares, axes] = eigensystem3(spread / spread.trace());
  const Vec3 axis = axes.col(0);
  if (shares[0] > 0.1 || shares[1] < 4 * shares[0] + 1e-4 || std::abs(axis.dot(outward)) < 0.25)
    return std::nullopt;
  return axis.dot(outward) > 0 ? axis : Vec3(-axis);
}

// Whether the wall is clearly more parallel to its axis than to the normal of its end. The facets
// of a rough mesh, and the walls of a taper, are parallel to neither.
bool isOblique(const TriangleMesh& mesh, const std::vector<Edges::Use>& sides, const Vec3& outward,
               const Vec3& axis) {
  double excess = 0;
  for (const Edges::Use& side : sides) {
    const Vec3 normal = mesh.normal(side.triangle);
    excess += mesh.edgeLength(side.triangle, side.corner) *
              (std::pow(normal.dot(outward), 2) - 2.2 * std::pow(normal.dot(axis), 2));
  }
  return excess > 0 && axis.cross(outward).norm() > 0.003;
}

class Trimmer {
 public:
  Trimmer(OpenChannel& openChannel, const Opening& opening, const Vec3& axis)
      : openChannel_(openChannel),
        axis_(axis),
        middle_(middleOf(openChannel.mesh.points, opening.loops)) {
    const Vectors arms = openChannel.mesh.points(kAll, opening.points()).colwise() - middle_;
    level_ = (axis.transpose() * arms).minCoeff();
    reach_ = 2 * arms.colwise().norm().maxCoeff();
  }

  // Finds the triangles that extend beyond the cutting plane. Returns whether they belong only to
  // this end of the tube.
  bool findEnd(const Edges& edges, const std::vector<Edges::Use>& sides) {
    std::vector<int> open;
    open.reserve(sides.size());
    for (const Edges::Use& side : sides) open.push_back(side.triangle);
    int rims = 0;
    while (!open.empty()) {
      const int t = open.back();
      open.pop_back();
      if (!end_.insert(t).second) continue;
      for (int k = 0; k < 3; ++k) {
        const Edges::Uses uses = edges[edges.at(t, k)];
        const Vec3 arm = openChannel_.mesh.points.col(uses[0].low) - middle_;
        rims += uses.size() == 1 ? 1 : 0;
        if (std::max(heightOf(uses[0].low), heightOf(uses[0].high)) < 0) continue;
        if (openChannel_.portOfTriangle[t] != kNoPort ||
            (heightOf(uses[0].low) > 0 && arm.norm() > reach_))
          return false;
        for (const Edges::Use& use : uses) open.push_back(use.triangle);
      }
    }
    return rims == count(sides);
  }

  void cut(Opening& opening) {
    snapPoints();
    std::vector<bool> dropped(openChannel_.mesh.triangleCount());
    for (const int t : end_) {
      const Eigen::Vector3i corners = openChannel_.mesh.triangles.col(t);
      std::vector<int> part;
      for (int k = 0; k < 3; ++k) {
        const int next = corners[(k + 1) % 3];
        if (sideOf(corners[k]) <= 0) part.push_back(corners[k]);
        if (sideOf(corners[k]) * sideOf(next) < 0) part.push_back(pointBetween(corners[k], next));
      }
      dropped[t] = true;
      if (std::none_of(part.begin(), part.end(), [&](int i) { return sideOf(i) < 0; })) continue;
      const auto diagonalAt = [&](int i) {
        return (openChannel_.mesh.points.col(part[i]) - openChannel_.mesh.points.col(part[i + 2]))
            .norm();
      };
      if (part.size() == 4 && diagonalAt(1) < diagonalAt(0))
        std::rotate(part.begin(), part.begin() + 1, part.end());
      for (int i = 1; i + 1 < count(part); ++i)
        openChannel_.addTriangles({{part[0], part[i], part[i + 1]}}, openChannel_.sourceTriangle[t],
                                  kNoPort);
    }
    openChannel_.dropTriangles(dropped);
    opening.loops.clear();
    opening.outward = axis_;
    for (std::vector<int>& loop : findBoundaryLoops(openChannel_.mesh)) {
      if (onPlane_.count(loop[0]) != 0) opening.loops.push_back(std::move(loop));
    }
  }

 private:
  double heightOf(int point) const {
    return axis_.dot(openChannel_.mesh.points.col(point) - middle_) - level_;
  }
  int sideOf(int point) const {
    return onPlane_.count(point) != 0 ? 0 : heightOf(point) > 0 ? 1 : -1;
  }

  // Slides each point that is near the plane onto it along an edge, so that the cut leaves no
  // slivers. A point on a crease stays on the crease.
  void snapPoints() {
    std::map<int, std::vector<Vec3>> normals;
    for (const int t : end_) {
      for (const int i : openChannel_.mesh.triangles.col(t))
        normals[i].push_back(openChannel_.mesh.normal(t));
    }
    std::map<int, std::pair<double, Vec3>> moves;
    for (const int t : end_) {
      for (int k = 0; k < 6; ++k) {
        const int a = openChannel_.mesh.triangles(k % 3, t);
        const int b = openChannel_.mesh.triangles((k + 1 + k / 3) % 3, t);
        if (std::abs(heightOf(a)) < 1e-9 * reach_) onPlane_.insert(a);
        if (heightOf(a) * heightOf(b) >= 0) continue;
        const double fraction = heightOf(a) / (heightOf(a) - heightOf(b));
        const Vec3 move =
            fraction * (openChannel_.mesh.points.col(b) - openChannel_.mesh.points.col(a));
        const auto leaves = [&](const Vec3& normal) {
          return std::abs(normal.dot(move)) > 0.15 * move.norm();
        };
        if (fraction > 0.3 || std::any_of(normals[a].begin(), normals[a].end(), leaves)) continue;
        auto& best = moves.try_emplace(a, kInfinity, move).first->second;
        if (move.norm() < best.first) best = {move.norm(), move};
      }
    }
    for (const auto& [point, move] : moves) {
      openChannel_.mesh.points.col(point) += move.second;
      onPlane_.insert(point);
    }
  }

  int pointBetween(int a, int b) {
    const auto [entry, isNew] = cuts_.emplace(std::minmax(a, b), 0);
    if (!isNew) return entry->second;
    const double fraction = heightOf(a) / (heightOf(a) - heightOf(b));
    entry->second = openChannel_.addPoint((1 - fraction) * openChannel_.mesh.points.col(a) +
                                              fraction * openChannel_.mesh.points.col(b),
                                          fraction < 0.5 ? a : b);
    onPlane_.insert(entry->second);
    return entry->second;
  }

  OpenChannel& openChannel_;
  Vec3 axis_;
  Vec3 middle_;
  double level_;
  double reach_;
  std::set<int> end_;
  std::set<int> onPlane_;
  std::map<PointPair, int> cuts_;
};

// Continues the wall along a direction to just beyond its rim. Returns whether that was possible.
bool drawOut(OpenChannel& openChannel, Opening& opening, const std::vector<Edges::Use>& sides,
             const Vec3& direction, bool fillsNotches) {
  OpenChannel longer = openChannel;
  Opening moved = opening;
  moved.outward = direction;
  const double spacing = lengthOf(openChannel.mesh.points, opening.loops) / count(opening.points());
  const double diameter = diameterOf(openChannel.mesh.points, opening);
  if (fillsNotches && !fillNotches(longer, moved, sides)) return false;
  if (!addDuct(longer, moved, std::clamp(spacing, diameter / 10, diameter / 4))) return false;
  openChannel = std::move(longer);
  opening = std::move(moved);
  return true;
}

}  // namespace

void squareOff(OpenChannel& openChannel, Opening& opening) {
  const Edges edges(openChannel.mesh.triangles);
  const std::vector<Edges::Use> sides = sidesOf(edges, opening);
  const std::vector<int> rim = opening.points();
  const Eigen::RowVectorXd heights =
      opening.outward.transpose() * (openChannel.mesh.points(kAll, rim).colwise() -
                                     middleOf(openChannel.mesh.points, opening.loops));
  const double diameter = diameterOf(openChannel.mesh.points, opening);
  const bool flat = heights.cwiseAbs().maxCoeff() < 0.01 * diameter;
  std::optional<Vec3> axis = axisOf(openChannel.mesh, sides, opening.outward);
  if (axis && flat && !isOblique(openChannel.mesh, sides, opening.outward, *axis)) axis.reset();
  // The rim must meet the cap at a crease all the way around, which a hole in a flat lid does not.
  const auto isCrease = [&](const Edges::Use& side) {
    return inwardOf(openChannel.mesh, side).dot(opening.outward) < -0.72;
  };
  if (!axis && flat && std::all_of(sides.begin(), sides.end(), isCrease)) {
    openChannel.mesh.points(kAll, rim) -= opening.outward * heights;
    return;
  }
  const Vec3 center = centerOf(openChannel.mesh.points, opening, axis.value_or(opening.outward));
  if (!axis || !drawOut(openChannel, opening, sides, *axis, !flat)) {
    std::optional<Trimmer> trimmer;
    if (axis) trimmer.emplace(openChannel, opening, *axis);
    if (trimmer && trimmer->findEnd(edges, sides)) {
      trimmer->cut(opening);
    } else if (!drawOut(openChannel, opening, sides, opening.outward, false)) {
      throw InputError(
          message("The open end at ", describe(center), " is not square to its wall, and there is ",
                  "no room to continue it. Clip the wall square across the channel there."));
    }
  }
  opening.setBack = opening.outward.dot(center - middleOf(openChannel.mesh.points, opening.loops));
}

}  // namespace stokeslet
