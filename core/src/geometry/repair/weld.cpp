#include "geometry/repair/weld.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "base/disjoint_sets.h"
#include "geometry/mesh/edges.h"
#include "geometry/mesh/neighbors.h"

namespace stokeslet {
namespace {

void joinEqualPoints(const Vectors& points, DisjointSets& same) {
  std::vector<std::tuple<double, double, double, int>> sorted(points.cols());
  for (int i = 0; i < count(sorted); ++i) sorted[i] = {points(0, i), points(1, i), points(2, i), i};
  std::sort(sorted.begin(), sorted.end());
  for (int i = 1; i < count(sorted); ++i) {
    const int previous = std::get<3>(sorted[i - 1]);
    const int current = std::get<3>(sorted[i]);
    if (points.col(previous) == points.col(current)) same.join(previous, current);
  }
}

std::vector<int> pointsOnOpenEdges(const TriangleMesh& mesh, DisjointSets& same) {
  Triangles welded(3, mesh.triangleCount());
  Index kept = 0;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const Eigen::Vector3i p = mesh.triangles.col(t).unaryExpr([&](int i) { return same.find(i); });
    if (p[0] != p[1] && p[1] != p[2] && p[2] != p[0]) welded.col(kept++) = p;
  }
  const Edges edges(welded.leftCols(kept));
  std::vector<int> points;
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() == 1) points.insert(points.end(), {edges[e][0].low, edges[e][0].high});
  }
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

}  // namespace

double coordinateNoise(const TriangleMesh& mesh, double rounding) {
  return std::max(4 * rounding * mesh.points.cwiseAbs().maxCoeff(),
                  1e-10 * boundsOf(mesh.points).diagonal().norm());
}

// Cracks often come from earlier storage in single precision or with six digits, whatever the
// precision is now.
double crackWidth(const TriangleMesh& mesh, double noise) {
  return std::max(noise, 1e-6 * boundsOf(mesh.points).diagonal().norm());
}

std::vector<int> findWelds(const TriangleMesh& mesh, double noise) {
  DisjointSets same(mesh.pointCount());
  joinEqualPoints(mesh.points, same);

  std::vector<double> slack(mesh.pointCount(), 0);
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const double allowed = kLargestRepair * mesh.longestEdge(t);
    for (int k = 0; k < 3; ++k) {
      if (mesh.edgeLength(t, k) <= std::min(noise, allowed)) {
        same.join(mesh.triangles(k, t), mesh.triangles((k + 1) % 3, t));
      }
      double& pointSlack = slack[same.find(mesh.triangles(k, t))];
      pointSlack = std::max(pointSlack, allowed);
    }
  }

  const double crack = crackWidth(mesh, noise);
  const std::vector<int> crackSides = pointsOnOpenEdges(mesh, same);
  if (!crackSides.empty()) {
    const NeighborSearch search(mesh.points(kAll, crackSides));
    for (const int point : crackSides) {
      const Vec3 place = mesh.points.col(point);
      for (const int match : search.within(place, std::min(crack, slack[point]))) {
        const int other = crackSides[match];
        if ((mesh.points.col(other) - place).norm() <= slack[other]) same.join(point, other);
      }
    }
  }

  std::vector<int> first(mesh.pointCount());
  for (int i = 0; i < mesh.pointCount(); ++i) first[i] = same.find(i);
  return first;
}

}  // namespace stokeslet
