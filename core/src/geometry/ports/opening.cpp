#include "geometry/ports/opening.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "geometry/mesh/polygon.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/ports/port.h"
#include "geometry/repair/holes.h"
#include "geometry/shapes/probes.h"

namespace stokeslet {
namespace {

// The wall with a triangle fan across each rim, which closes it well enough for ray casting.
TriangleMesh roughlyClosed(TriangleMesh mesh, const std::vector<std::vector<int>>& loops) {
  for (const std::vector<int>& loop : loops) {
    TriangleMesh fan{Vectors(3, count(loop) + 1), Triangles(3, count(loop))};
    fan.points << mesh.points(kAll, loop), middleOf(mesh.points, {loop});
    for (int i = 0; i < count(loop); ++i)
      fan.triangles.col(i) << i, (i + 1) % count(loop), count(loop);
    append(mesh, fan);
  }
  return mesh;
}

// The fraction of the rays from just beyond a rim that escape to infinity.
double opennessBeyond(const TriangleTree& tree, const Vectors& rim, const Vec3& middle,
                      const Vec3& way) {
  static const Vectors kWays = seedsOnSphere(Vec3::Zero(), 1, 120);
  const Vectors arms = rim.colwise() - middle;
  const Vec3 start =
      middle + ((way.transpose() * arms).maxCoeff() + 1e-3 * arms.colwise().norm().mean()) * way;
  double free = 0;
  for (const auto& direction : kWays.colwise()) {
    if (direction.dot(way) > 0 && !tree.firstHit(start, direction, kInfinity)) ++free;
  }
  return 2 * free / static_cast<double>(kWays.cols());
}

bool isHoleOf(const Vectors& points, const Opening& inner, const Opening& outer) {
  const std::vector<int>& loop = outer.loops[0];
  const Vec3 middle = middleOf(points, {loop});
  const Vectors arms = points(kAll, loop).colwise() - middle;
  const double rough = (outer.outward.transpose() * arms).cwiseAbs().maxCoeff();
  const Vec3 place = points.col(inner.loops[0][0]) - middle;
  if (inner.outward.dot(outer.outward) < 0.9 ||
      std::abs(place.dot(outer.outward)) > 3 * rough + 0.02 * arms.colwise().norm().mean())
    return false;
  double turn = 0;
  for (int i = 0; i < count(loop); ++i) {
    const Vec3 a = outer.outward.cross(arms.col(i) - place);
    const Vec3 b = outer.outward.cross(arms.col((i + 1) % count(loop)) - place);
    turn += std::atan2(a.cross(b).dot(outer.outward), a.dot(b));
  }
  return std::abs(turn) > kPi;
}

}  // namespace

int OpenChannel::addPoint(const Vec3& place, int like) {
  sourcePoint.push_back(int{sourcePoint[like]});
  mesh.points.conservativeResize(3, count(sourcePoint));
  mesh.points.rightCols<1>() = place;
  return count(sourcePoint) - 1;
}

void OpenChannel::addTriangles(const std::vector<Eigen::Vector3i>& triangles, int source,
                               int port) {
  mesh.triangles.conservativeResize(3, mesh.triangleCount() + count(triangles));
  mesh.triangles.rightCols(count(triangles)) = makeMesh({}, triangles).triangles;
  sourceTriangle.resize(mesh.triangleCount(), source);
  portOfTriangle.resize(mesh.triangleCount(), port);
}

void OpenChannel::dropTriangles(const std::vector<bool>& dropped) {
  int kept = 0;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    if (t < count(dropped) && dropped[t]) continue;
    mesh.triangles.col(kept) = mesh.triangles.col(t);
    sourceTriangle[kept] = sourceTriangle[t];
    portOfTriangle[kept++] = portOfTriangle[t];
  }
  mesh.triangles.conservativeResize(3, kept);
  sourceTriangle.resize(kept);
  portOfTriangle.resize(kept);
}

std::vector<int> Opening::points() const {
  std::vector<int> all;
  for (const std::vector<int>& loop : loops) all.insert(all.end(), loop.begin(), loop.end());
  return all;
}

Vec3 areaVectorOf(const Vectors& points, const std::vector<int>& loop) {
  Vec3 sum = Vec3::Zero();
  for (int i = 1; i + 1 < count(loop); ++i) {
    sum += (points.col(loop[i]) - points.col(loop[0]))
               .cross(points.col(loop[i + 1]) - points.col(loop[0]));
  }
  return sum / 2;
}

double lengthOf(const Vectors& points, const std::vector<std::vector<int>>& loops) {
  double length = 0;
  for (const std::vector<int>& loop : loops) {
    for (int i = 0; i < count(loop); ++i)
      length += (points.col(loop[(i + 1) % count(loop)]) - points.col(loop[i])).norm();
  }
  return length;
}

Vec3 middleOf(const Vectors& points, const std::vector<std::vector<int>>& loops) {
  Vec3 middle = points.col(loops[0][0]);
  double total = 0;
  for (const std::vector<int>& loop : loops) {
    for (int i = 0; i < count(loop); ++i) {
      const Vec3 a = points.col(loop[i]);
      const Vec3 b = points.col(loop[(i + 1) % count(loop)]);
      total += (b - a).norm();
      middle += (b - a).norm() / total * ((a + b) / 2 - middle);
    }
  }
  return middle;
}

std::vector<Edges::Use> sidesOf(const Edges& edges, const Opening& opening) {
  std::set<PointPair> wanted;
  for (const std::vector<int>& loop : opening.loops) {
    for (int i = 0; i < count(loop); ++i)
      wanted.insert(std::minmax(loop[i], loop[(i + 1) % count(loop)]));
  }
  std::vector<Edges::Use> sides;
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() == 1 && wanted.count({edges[e][0].low, edges[e][0].high}) != 0)
      sides.push_back(edges[e][0]);
  }
  return sides;
}

std::vector<Opening> findOpenings(OpenChannel& openChannel, Repairs& repairs) {
  std::vector<std::vector<int>> loops = findBoundaryLoops(openChannel.mesh);
  if (loops.empty()) return {};
  const Vectors& points = openChannel.mesh.points;
  const auto areaOf = [&](const std::vector<int>& loop) {
    return areaVectorOf(points, loop).norm();
  };
  std::stable_sort(loops.begin(), loops.end(),
                   [&](const auto& a, const auto& b) { return areaOf(a) > areaOf(b); });
  const TriangleTree tree(roughlyClosed(openChannel.mesh, loops));
  const Edges edges(openChannel.mesh.triangles);
  std::vector<Opening> openings;
  for (const std::vector<int>& loop : loops) {
    Opening opening{{loop}, areaVectorOf(points, loop).normalized()};
    const std::vector<Edges::Use> sides = sidesOf(edges, opening);
    opening.sourceTriangle = openChannel.sourceTriangle[sides[0].triangle];
    double bend = 0;
    for (const Edges::Use& side : sides)
      bend += inwardOf(openChannel.mesh, side).dot(opening.outward) / count(sides);
    if (opening.outward.isZero(0) ||
        (loop.size() <= 6 && std::abs(bend) < 0.5 && areaOf(loop) < 0.1 * areaOf(loops[0]))) {
      openChannel.addTriangles(triangulatePolygon(points, loop), opening.sourceTriangle, kNoPort);
      ++repairs.filledHoles;
      repairs.filledArea += areaOf(loop);
      continue;
    }
    const Vec3 middle = middleOf(points, opening.loops);
    const double ahead = opennessBeyond(tree, points(kAll, loop), middle, opening.outward);
    const double behind = opennessBeyond(tree, points(kAll, loop), middle, -opening.outward);
    if (std::max(ahead, behind) < 0.05) continue;
    if (std::abs(bend) > 0.3 ? bend > 0 : behind > ahead) opening.outward *= -1;
    const auto outer = std::find_if(openings.begin(), openings.end(), [&](const Opening& other) {
      return isHoleOf(points, opening, other);
    });
    if (outer == openings.end()) {
      openings.push_back(std::move(opening));
    } else {
      outer->loops.push_back(loop);
    }
  }
  return openings;
}

}  // namespace stokeslet
