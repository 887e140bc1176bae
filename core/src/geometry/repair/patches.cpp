#include "geometry/repair/patches.h"

#include "base/disjoint_sets.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/repair/repair.h"

namespace stokeslet {
namespace {

// The bounding box of a patch, with a margin for cracks.
Box reachOfPatch(const TriangleMesh& patch) {
  Box box;
  double longest = 0;
  for (int t = 0; t < patch.triangleCount(); ++t) {
    box.extend(boundsOf(patch.corners(t)));
    longest = std::max(longest, patch.longestEdge(t));
  }
  return {box.min().array() - longest / 4, box.max().array() + longest / 4};
}

void joinByRepair(const std::vector<TriangleMesh>& patches, const std::vector<int>& members,
                  double rounding, DisjointSets& bodies) {
  std::vector<int> patchOfPoint;
  std::vector<int> patchOfTriangle;
  for (const int p : members) {
    patchOfPoint.insert(patchOfPoint.end(), patches[p].pointCount(), p);
    patchOfTriangle.insert(patchOfTriangle.end(), patches[p].triangleCount(), p);
  }
  TriangleMesh all{Vectors(3, count(patchOfPoint)), Triangles(3, count(patchOfTriangle))};
  int points = 0;
  int triangles = 0;
  for (const int p : members) {
    const TriangleMesh& patch = patches[p];
    all.points.middleCols(points, patch.pointCount()) = patch.points;
    all.triangles.middleCols(triangles, patch.triangleCount()) = patch.triangles.array() + points;
    points += patch.pointCount();
    triangles += patch.triangleCount();
  }
  const RepairedMesh repaired = repair(all, FluidSide::Outside, rounding);
  std::vector<int> patchAtPoint(repaired.mesh.pointCount(), -1);
  std::vector<bool> shows(patches.size());
  for (int t = 0; t < repaired.mesh.triangleCount(); ++t) {
    const int patch = patchOfTriangle[repaired.sourceTriangle[t]];
    shows[patch] = true;
    for (const int point : repaired.mesh.triangles.col(t)) {
      if (patchAtPoint[point] >= 0) bodies.join(patch, patchAtPoint[point]);
      patchAtPoint[point] = patch;
    }
  }
  // A patch that is buried or duplicated joins the body of the nearest remaining patch.
  std::optional<TriangleTree> tree;
  for (const int p : members) {
    if (shows[p]) continue;
    if (!tree) tree.emplace(repaired.mesh);
    const int nearest = tree->nearest(patches[p].centroid(0)).triangle;
    bodies.join(p, patchOfTriangle[repaired.sourceTriangle[nearest]]);
  }
}

}  // namespace

std::vector<int> groupPatches(const std::vector<TriangleMesh>& patches, double rounding) {
  std::vector<Box> boxes;
  DisjointSets near(count(patches));
  for (const TriangleMesh& patch : patches) {
    boxes.push_back(reachOfPatch(patch));
    for (int other = 0; other + 1 < count(boxes); ++other) {
      if (boxes[other].intersects(boxes.back())) near.join(other, count(boxes) - 1);
    }
  }
  DisjointSets bodies(count(patches));
  for (const std::vector<int>& members : groupsOf(near.labels())) {
    if (members.size() > 1) joinByRepair(patches, members, rounding, bodies);
  }
  return bodies.labels();
}

}  // namespace stokeslet
