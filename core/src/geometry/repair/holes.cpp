#include "geometry/repair/holes.h"

#include <algorithm>
#include <functional>
#include <set>

#include "geometry/mesh/polygon.h"

namespace stokeslet {
namespace {

// Hole areas, as fractions of the area of the connected component around the hole.
constexpr double kSmallHole = 0.02;
constexpr double kAmbiguousHole = 0.08;
// A single triangle is never left out on purpose, and in a coarse mesh it may be large.
constexpr double kLostTriangle = 0.2;
// The most points on the boundary of a hole that is filled. The cost of filling is cubic in this.
constexpr int kLongestRim = 300;

struct Hole : EdgeWalk {
  std::vector<Eigen::Vector3i> filling;
  int piece = 0;
  double area = 0;
  double share = kInfinity;  // fraction of its component's area; infinite for other openings
};

std::vector<EdgeWalk> findLoops(const TriangleMesh& mesh) {
  const Edges edges(mesh.triangles);
  std::vector<Edges::Use> boundary;
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() == 1) boundary.push_back(edges[e][0]);
  }
  std::vector<EdgeWalk> loops = linkEdges(boundary);
  loops.erase(std::remove_if(loops.begin(), loops.end(), std::not_fn(&EdgeWalk::isClosed)),
              loops.end());
  return loops;
}

// Whether the filling continues the surface along much of the hole's boundary, or the hole is only
// a slit.
bool carriesOn(const TriangleMesh& mesh, const Hole& hole) {
  double length = 0;
  double straight = 0;
  for (const Edges::Use& rim : hole.edges) {
    const Vec3 along = mesh.points.col(rim.high) - mesh.points.col(rim.low);
    length += along.norm();
    for (const Eigen::Vector3i& corners : hole.filling) {
      if (!(corners.array() == rim.low).any() || !(corners.array() == rim.high).any()) continue;
      const Vec3 wing =
          mesh.points.col(corners.sum() - rim.low - rim.high) - mesh.points.col(rim.low);
      if (along.cross(wing).cross(along).normalized().dot(inwardOf(mesh, rim)) < -0.6)
        straight += along.norm();
    }
  }
  return straight > 0.25 * length || hole.area < 0.03 * length * length / count(hole.edges);
}

std::vector<Hole> findHoles(const TriangleMesh& mesh, const std::vector<EdgeWalk>& walks,
                            const std::map<int, int>& twins) {
  std::vector<Hole> holes;
  if (walks.empty()) return holes;
  DisjointSets pieces(mesh.pointCount());
  for (const auto& [point, twin] : twins) pieces.join(point, twin);
  for (const auto& corners : mesh.triangles.colwise()) {
    for (const int k : {1, 2}) pieces.join(corners[0], corners[k]);
  }
  std::vector<double> areas(mesh.pointCount(), 0);
  for (int t = 0; t < mesh.triangleCount(); ++t)
    areas[pieces.find(mesh.triangles(0, t))] += mesh.area(t);
  for (const EdgeWalk& walk : walks) {
    Hole& hole = holes.emplace_back(Hole{walk});
    const Edges::Use& first = hole.edges[0];
    hole.piece = pieces.find(mesh.triangles(0, first.triangle));
    if (count(hole.points) > kLongestRim) continue;
    std::vector<int> loop = hole.points;
    if ((first.forward ? first.low : first.high) == loop[0]) std::reverse(loop.begin(), loop.end());
    hole.filling = triangulatePolygon(mesh.points, loop);
    for (const Eigen::Vector3i& corners : hole.filling)
      hole.area += TriangleMesh{mesh.points(kAll, corners), Eigen::Vector3i(0, 1, 2)}.area(0);
    if (carriesOn(mesh, hole)) hole.share = hole.area / areas[hole.piece];
  }
  return holes;
}

}  // namespace

std::vector<EdgeWalk> linkEdges(const std::vector<Edges::Use>& edges) {
  std::map<int, std::vector<int>> edgesAt;
  for (int e = 0; e < count(edges); ++e) {
    edgesAt[edges[e].low].push_back(e);
    edgesAt[edges[e].high].push_back(e);
  }
  std::vector<EdgeWalk> walks;
  const auto walkFrom = [&](int start) {
    EdgeWalk walk{{start}};
    std::map<int, int> stepOf{{start, 0}};
    while (!edgesAt.at(walk.points.back()).empty()) {
      std::vector<int>& here = edgesAt.at(walk.points.back());
      const int e = here.back();
      const int next = edges[e].low + edges[e].high - walk.points.back();
      here.pop_back();
      std::vector<int>& there = edgesAt.at(next);
      there.erase(std::find(there.begin(), there.end(), e));
      walk.edges.push_back(edges[e]);
      const auto [met, isNew] = stepOf.emplace(next, count(walk.points));
      if (isNew) {
        walk.points.push_back(next);
        continue;
      }
      const int first = met->second;
      walks.push_back({{walk.points.begin() + first, walk.points.end()},
                       {walk.edges.begin() + first, walk.edges.end()}});
      for (int i = first + 1; i < count(walk.points); ++i) stepOf.erase(walk.points[i]);
      walk.points.resize(first + 1);
      walk.edges.resize(first);
    }
    if (!walk.edges.empty()) walks.push_back(std::move(walk));
  };
  // An open walk must start at one of its ends, where an odd number of edges meet.
  for (const auto& [point, own] : edgesAt) {
    if (own.size() % 2 == 1) walkFrom(point);
  }
  for (const auto& entry : edgesAt) walkFrom(entry.first);
  return walks;
}

std::vector<std::vector<int>> findBoundaryLoops(const TriangleMesh& mesh) {
  std::vector<std::vector<int>> rims;
  for (EdgeWalk& loop : findLoops(mesh)) rims.push_back(std::move(loop.points));
  return rims;
}

void fillSmallHoles(RepairedMesh& underRepair, const std::vector<bool>& chosen) {
  fillSmallHoles(underRepair, chosen, findLoops(underRepair.mesh), {});
}

void fillSmallHoles(RepairedMesh& underRepair, const std::vector<bool>& chosen,
                    const std::vector<EdgeWalk>& walks, const std::map<int, int>& twins) {
  std::vector<Eigen::Vector3i> triangles;
  std::vector<int> parents;
  for (const Hole& hole : findHoles(underRepair.mesh, walks, twins)) {
    const int beside = hole.edges[0].triangle;
    if (hole.share > (hole.points.size() == 3 ? kLostTriangle : kSmallHole) ||
        !chosen[underRepair.sourceTriangle[beside]])
      continue;
    triangles.insert(triangles.end(), hole.filling.begin(), hole.filling.end());
    parents.resize(triangles.size(), beside);
    ++underRepair.repairs.filledHoles;
    underRepair.repairs.filledArea += hole.area;
  }
  addTriangles(underRepair, triangles, parents);
}

std::optional<Vec3> findAmbiguousHole(const TriangleMesh& mesh) {
  const std::vector<Hole> holes = findHoles(mesh, findLoops(mesh), {});
  std::set<int> open;
  for (const Hole& hole : holes) {
    if (hole.share > kAmbiguousHole) open.insert(hole.piece);
  }
  const Hole* largest = nullptr;
  for (const Hole& hole : holes) {
    if (open.count(hole.piece) == 0 && (largest == nullptr || hole.area > largest->area))
      largest = &hole;
  }
  if (largest == nullptr) return std::nullopt;
  return Vec3(mesh.points(kAll, largest->points).rowwise().mean());
}

}  // namespace stokeslet
