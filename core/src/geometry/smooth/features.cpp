#include "geometry/smooth/features.h"

#include <algorithm>
#include <cmath>

#include "base/disjoint_sets.h"
#include "base/error.h"

namespace stokeslet {
namespace {

// The cosine of about one degree. Smaller angles are not significant.
constexpr double kStraight = 0.99985;

// An edge between two planes that meet at less than the feature angle.
struct SlightBend {
  int edge;
  double length;
  int first;
  int second;
};

// Finds the edges that bound large flat faces, so that such a face stays flat where a fillet joins
// it. The band of facets along the top of a torus is planar too, but is excluded because it is no
// wider than the bands beside it.
std::vector<int> bordersOfLargeFaces(const TriangleMesh& mesh, const std::vector<int>& planes,
                                     const std::vector<SlightBend>& bends) {
  std::vector<double> areas(mesh.triangleCount(), 0);
  std::vector<int> members(mesh.triangleCount(), 0);
  double total = 0;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    areas[planes[t]] += mesh.area(t);
    ++members[planes[t]];
    total += mesh.area(t);
  }
  const auto dwarfs = [&](int a, int b) {
    return members[a] > 1 && areas[a] > std::max(6 * areas[b], 0.005 * total);
  };
  struct Outline {
    double length = 0;        // the total length of the face's slight bends
    double lengthBeside = 0;  // the length of the bends that border much smaller faces
    double areaBeside = 0;    // the area of those smaller faces
  };
  std::vector<Outline> outlines(mesh.triangleCount());
  std::vector<SlightBend> borders;  // with the large face first
  std::set<std::pair<int, int>> counted;
  for (SlightBend bend : bends) {
    for (const int plane : {bend.first, bend.second}) outlines[plane].length += bend.length;
    if (dwarfs(bend.second, bend.first)) std::swap(bend.first, bend.second);
    if (!dwarfs(bend.first, bend.second)) continue;
    borders.push_back(bend);
    Outline& outline = outlines[bend.first];
    outline.lengthBeside += bend.length;
    // A lone triangle is half of its band.
    if (counted.emplace(bend.first, bend.second).second)
      outline.areaBeside += (members[bend.second] == 1 ? 2 : 1) * areas[bend.second];
  }
  std::vector<int> found;
  for (const SlightBend& bend : borders) {
    const Outline& outline = outlines[bend.first];
    const double width = 2 * areas[bend.first] / outline.length;
    if (width > 1.3 * outline.areaBeside / outline.lengthBeside) found.push_back(bend.edge);
  }
  return found;
}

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
                   const Eigen::VectorXd& featureAngles, const PeriodicEdges& periodicEdges)
    : curveOfEdge(edges.size(), -1),
      sharp(edges.size()),
      creasesAtPoint(mesh.pointCount()),
      corner(mesh.pointCount()) {
  Eigen::VectorXd cosines(featureAngles.size());
  for (Index i = 0; i < cosines.size(); ++i) {
    requireFeatureAngle(featureAngles[i]);
    cosines[i] = std::cos(std::max(featureAngles[i] + 1e-3, 0.05) * kPi / 180);
  }
  findCreases(mesh, edges, periodicEdges, cosines);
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

void Features::findCreases(const TriangleMesh& mesh, const Edges& edges,
                           const PeriodicEdges& periodicEdges, const Eigen::VectorXd& cosines) {
  Vectors normals(3, mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) normals.col(t) = mesh.normal(t);
  std::vector<double> bends(edges.size(), -1);
  DisjointSets planes(mesh.triangleCount());
  for (int e = 0; e < edges.size(); ++e) {
    if (!periodicEdges.joinsTwo(edges, e)) continue;
    const Edges::Use& second = periodicEdges.second(edges, e);
    const bool opposed = edges[e][0].forward == second.forward;
    bends[e] =
        (opposed ? -1 : 1) * normals.col(edges[e][0].triangle).dot(normals.col(second.triangle));
    if (opposed) curveOfEdge[e] = 0;
    if (bends[e] > 1 - 5e-7) planes.join(edges[e][0].triangle, second.triangle);
  }
  for (int t = 0; t < mesh.triangleCount(); ++t) planeOfTriangle.push_back(planes.find(t));
  std::vector<SlightBend> slight;
  for (int e = 0; e < edges.size(); ++e) {
    sharp[e] = bends[e] < cosines[edges[e][0].low];
    if (sharp[e]) {
      curveOfEdge[e] = 0;
    } else if (bends[e] < kStraight) {
      slight.push_back({e, mesh.edgeLength(edges[e][0].triangle, edges[e][0].corner),
                        planeOfTriangle[edges[e][0].triangle],
                        planeOfTriangle[periodicEdges.second(edges, e).triangle]});
    }
  }
  for (const int e : bordersOfLargeFaces(mesh, planeOfTriangle, slight)) curveOfEdge[e] = 0;
  for (const auto& entry : periodicEdges.all()) {
    if (std::exchange(curveOfEdge[entry.first], 0) < 0) smoothPeriodicEdges.insert(entry.first);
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
  // A point at which two fans meet without sharing an edge is a corner.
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
