#include "stokeslet/mesh/features.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

// Below about a degree, an angle is no sign of anything.
constexpr double kStraight = 0.99985;

}  // namespace

void requireFeatureAngle(double degrees) {
  if (!(degrees >= 0 && degrees <= 90))
    throw InputError(message("FeatureAngle is ", degrees, ". Set it between 0 and 90 degrees."));
}

bool isCorner(const Vec3& arriving, const Vec3& leaving, double cosine) {
  const bool uneven =
      std::max(arriving.norm(), leaving.norm()) > 4 * std::min(arriving.norm(), leaving.norm());
  return arriving.normalized().dot(leaving.normalized()) <
         (uneven ? std::max(kStraight, cosine) : cosine);
}

Features::Features(const TriangleMesh& mesh, const Edges& edges,
                   const Eigen::VectorXd& featureAngles, const Seams& seams)
    : curveOfEdge(edges.size(), -1),
      sharp(edges.size()),
      creasesAtPoint(mesh.pointCount()),
      corner(mesh.pointCount()) {
  Eigen::VectorXd cosines(featureAngles.size());
  for (Index i = 0; i < cosines.size(); ++i) {
    requireFeatureAngle(featureAngles[i]);
    cosines[i] = std::cos(std::max(featureAngles[i] + 1e-3, 0.05) * kPi / 180);
  }
  findCreases(mesh, edges, seams, cosines);
  DisjointSets patches(mesh.triangleCount());
  DisjointSets fans(mesh.triangles.size());
  for (int e = 0; e < edges.size(); ++e) {
    if (isCrease(e)) {
      for (const int point : {edges[e][0].low, edges[e][0].high})
        creasesAtPoint[point].push_back(e);
      continue;
    }
    patches.join(edges[e][0].triangle, edges[e][1].triangle);
    for (const bool low : {true, false})
      fans.join(cornerAt(edges[e][0], low), cornerAt(edges[e][1], low));
  }
  patchOfTriangle = patches.labels();
  fanOfCorner = fans.labels();
  findCurves(mesh, edges, cosines);
}

void Features::findCreases(const TriangleMesh& mesh, const Edges& edges, const Seams& seams,
                           const Eigen::VectorXd& cosines) {
  Vectors normals(3, mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) normals.col(t) = mesh.normal(t);
  std::vector<double> bends(edges.size(), -1);
  DisjointSets planes(mesh.triangleCount());
  for (int e = 0; e < edges.size(); ++e) {
    if (!seams.joinsTwo(edges, e)) continue;
    const Edges::Use& second = seams.second(edges, e);
    const bool opposed = edges[e][0].forward == second.forward;
    bends[e] =
        (opposed ? -1 : 1) * normals.col(edges[e][0].triangle).dot(normals.col(second.triangle));
    if (opposed) curveOfEdge[e] = 0;
    if (bends[e] > 1 - 5e-7) planes.join(edges[e][0].triangle, second.triangle);
  }
  std::vector<double> areas(mesh.triangleCount(), 0);
  std::vector<int> members(mesh.triangleCount(), 0);
  double total = 0;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    planeOfTriangle.push_back(planes.find(t));
    areas[planes.find(t)] += mesh.area(t);
    ++members[planes.find(t)];
    total += mesh.area(t);
  }
  // A large flat face stays flat where a fillet leaves it.
  const auto dwarfs = [&](int a, int b) {
    return members[a] > 1 && areas[a] > std::max(6 * areas[b], 0.005 * total);
  };
  for (int e = 0; e < edges.size(); ++e) {
    sharp[e] = bends[e] < cosines[edges[e][0].low];
    if (!sharp[e] && bends[e] < kStraight) {
      const int a = planes.find(edges[e][0].triangle);
      const int b = planes.find(seams.second(edges, e).triangle);
      if (dwarfs(a, b) || dwarfs(b, a)) curveOfEdge[e] = 0;
    }
    if (sharp[e]) curveOfEdge[e] = 0;
  }
  for (const auto& entry : seams.all()) {
    if (std::exchange(curveOfEdge[entry.first], 0) < 0) smoothSeams.insert(entry.first);
  }
}

void Features::findCurves(const TriangleMesh& mesh, const Edges& edges,
                          const Eigen::VectorXd& cosines) {
  DisjointSets curves(edges.size());
  for (int point = 0; point < mesh.pointCount(); ++point) {
    const std::vector<int>& creases = creasesAtPoint[point];
    corner[point] = !creases.empty();
    if (creases.size() != 2) continue;
    const auto away = [&](int e) -> Vec3 {
      return mesh.points.col(edges[e][0].low + edges[e][0].high - point) - mesh.points.col(point);
    };
    corner[point] = isCorner(-away(creases[0]), away(creases[1]), cosines[point]);
    if (!corner[point]) curves.join(creases[0], creases[1]);
  }
  for (int e = 0; e < edges.size(); ++e) {
    if (isCrease(e)) curveOfEdge[e] = curves.find(e);
  }
  // Two fans that share only a point pin it.
  std::vector<int> fanOfPoint(mesh.pointCount(), -1);
  for (int c = 0; c < count(fanOfCorner); ++c) {
    const int point = mesh.triangles(c % 3, c / 3);
    if (creasesAtPoint[point].empty() && fanOfPoint[point] >= 0 &&
        fanOfPoint[point] != fanOfCorner[c])
      corner[point] = true;
    fanOfPoint[point] = fanOfCorner[c];
  }
}

}  // namespace stokeslet
