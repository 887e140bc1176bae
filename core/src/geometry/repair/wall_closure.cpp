#include "geometry/repair/wall_closure.h"

#include <algorithm>

#include "base/error.h"
#include "geometry/mesh/edges.h"
#include "geometry/repair/mesh_edits.h"
#include "geometry/repair/weld.h"

namespace stokeslet {
namespace {

// Returns which points lie on the wall. The snapping distance is limited so that small triangles
// keep their shape.
std::vector<bool> snapToWall(TriangleMesh& mesh, const WallPlane& floor, double noise) {
  const double widest = crackWidth(mesh, noise);
  std::vector<bool> onPlaneWall(mesh.pointCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (const int i : mesh.triangles.col(t)) {
      const double distance = floor->absDistance(mesh.points.col(i));
      if (distance > widest || distance > std::max(noise, kLargestRepair * mesh.longestEdge(t)))
        continue;
      mesh.points.col(i) = floor->projection(mesh.points.col(i));
      onPlaneWall[i] = true;
    }
  }
  return onPlaneWall;
}

void dropDryTriangles(RepairedMesh& underRepair, const std::vector<bool>& onPlaneWall) {
  std::vector<bool> dry;
  for (const auto& corners : underRepair.mesh.triangles.colwise())
    dry.push_back(onPlaneWall[corners[0]] && onPlaneWall[corners[1]] && onPlaneWall[corners[2]]);
  underRepair.repairs.trianglesInWall += dropTriangles(underRepair, dry);
  if (underRepair.mesh.triangleCount() > 0) return;
  throw InputError(
      "The whole surface lies in the wall, where no fluid moves. The wall needs no mesh, so remove "
      "this one, or lift it.");
}

}  // namespace

// Cones from one apex to curves in a plane intersect only where the curves do, so this closes a
// footprint of any shape.
int closeBehindWall(RepairedMesh& underRepair, const WallPlane& floor, double noise) {
  TriangleMesh& mesh = underRepair.mesh;
  const std::vector<bool> onPlaneWall = snapToWall(mesh, floor, noise);
  if (std::find(onPlaneWall.begin(), onPlaneWall.end(), true) == onPlaneWall.end()) return -1;
  dropDryTriangles(underRepair, onPlaneWall);
  removeDegenerateTriangles(underRepair, noise);
  const int apex = mesh.pointCount();
  const Edges edges(mesh.triangles);
  std::vector<Eigen::Vector3i> cone;
  std::vector<int> parents;
  for (int e = 0; e < edges.size(); ++e) {
    const Edges::Use& use = edges[e][0];
    if (edges[e].size() % 2 == 0 || !onPlaneWall[use.low] || !onPlaneWall[use.high]) continue;
    cone.emplace_back(use.low, use.high, apex);
    parents.push_back(use.triangle);
  }
  if (cone.empty()) return -1;
  const Box bounds = boundsOf(mesh.points);
  mesh.points.conservativeResize(3, apex + 1);
  mesh.points.col(apex) =
      floor->projection(bounds.center()) - bounds.diagonal().norm() * floor->normal();
  addTriangles(underRepair, cone, parents);
  return apex;
}

void reopenAtWall(RepairedMesh& underRepair, int apex) {
  std::vector<bool> behind;
  for (const auto& corners : underRepair.mesh.triangles.colwise())
    behind.push_back(corners[2] == apex);
  dropTriangles(underRepair, behind);
  underRepair.mesh.points.conservativeResize(3, apex);
  underRepair.openToWall = true;
}

}  // namespace stokeslet
