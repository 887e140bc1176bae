#include "stokeslet/mesh/footing.h"

#include <algorithm>

#include "stokeslet/base/error.h"
#include "stokeslet/mesh/draft.h"
#include "stokeslet/mesh/edges.h"
#include "stokeslet/mesh/weld.h"

namespace stokeslet {
namespace {

// Returns which points are on it. Small triangles keep their shape.
std::vector<bool> snapToFloor(TriangleMesh& mesh, const Floor& floor, double noise) {
  const double widest = crackWidth(mesh, noise);
  std::vector<bool> onFloor(mesh.pointCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (const int i : mesh.triangles.col(t)) {
      const double distance = floor->absDistance(mesh.points.col(i));
      if (distance > widest || distance > std::max(noise, kLargestRepair * mesh.longestEdge(t)))
        continue;
      mesh.points.col(i) = floor->projection(mesh.points.col(i));
      onFloor[i] = true;
    }
  }
  return onFloor;
}

void dropDryTriangles(RepairedMesh& draft, const std::vector<bool>& onFloor) {
  std::vector<bool> dry;
  for (const auto& corners : draft.mesh.triangles.colwise())
    dry.push_back(onFloor[corners[0]] && onFloor[corners[1]] && onFloor[corners[2]]);
  draft.repairs.dryTriangles += dropTriangles(draft, dry);
  if (draft.mesh.triangleCount() > 0) return;
  throw InputError(
      "The whole surface lies in the wall, where no fluid moves. The wall needs no mesh, so remove "
      "this one, or lift it.");
}

}  // namespace

// Cones from one point to curves in a plane cross only where the curves do, so any footprint will
// close in this way.
int closeBehindFloor(RepairedMesh& draft, const Floor& floor, double noise) {
  TriangleMesh& mesh = draft.mesh;
  const std::vector<bool> onFloor = snapToFloor(mesh, floor, noise);
  if (std::find(onFloor.begin(), onFloor.end(), true) == onFloor.end()) return -1;
  dropDryTriangles(draft, onFloor);
  removeDegenerateTriangles(draft, noise);
  const int apex = mesh.pointCount();
  const Edges edges(mesh.triangles);
  std::vector<Eigen::Vector3i> cone;
  std::vector<int> parents;
  for (int e = 0; e < edges.size(); ++e) {
    const Edges::Use& use = edges[e][0];
    if (edges[e].size() % 2 == 0 || !onFloor[use.low] || !onFloor[use.high]) continue;
    cone.emplace_back(use.low, use.high, apex);
    parents.push_back(use.triangle);
  }
  if (cone.empty()) return -1;
  const Box bounds = boundsOf(mesh.points);
  mesh.points.conservativeResize(3, apex + 1);
  mesh.points.col(apex) =
      floor->projection(bounds.center()) - bounds.diagonal().norm() * floor->normal();
  addTriangles(draft, cone, parents);
  return apex;
}

void reopenAtFloor(RepairedMesh& draft, int apex) {
  std::vector<bool> behind;
  for (const auto& corners : draft.mesh.triangles.colwise()) behind.push_back(corners[2] == apex);
  dropTriangles(draft, behind);
  draft.mesh.points.conservativeResize(3, apex);
  draft.openToFloor = true;
}

}  // namespace stokeslet
