#include "geometry/repair/mesh_edits.h"

#include <algorithm>

#include "base/parallel.h"
#include "geometry/mesh/edges.h"
#include "geometry/repair/face_cutter.h"
#include "geometry/repair/weld.h"

namespace stokeslet {
namespace {

void dropCollapsedAndDuplicate(RepairedMesh& underRepair) {
  const Triangles& triangles = underRepair.mesh.triangles;
  std::vector<std::array<int, 4>> keys(triangles.cols());
  for (int t = 0; t < count(keys); ++t) {
    keys[t] = {triangles(0, t), triangles(1, t), triangles(2, t), t};
    std::sort(keys[t].begin(), keys[t].begin() + 3);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<bool> dropped(keys.size());
  for (int i = 0; i < count(keys); ++i) {
    const auto& key = keys[i];
    if (key[0] == key[1] || key[1] == key[2]) {
      dropped[key[3]] = true;
      ++underRepair.repairs.collapsedTriangles;
    } else if (i > 0 && std::equal(key.begin(), key.begin() + 3, keys[i - 1].begin())) {
      dropped[key[3]] = true;
      ++underRepair.repairs.duplicateTriangles;
    }
  }
  dropTriangles(underRepair, dropped);
}

std::vector<bool> findFlatTriangles(const TriangleMesh& mesh, double noise) {
  std::vector<bool> flat(mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const double base = mesh.longestEdge(t);
    flat[t] = 2 * mesh.area(t) <= base * std::min(noise, kLargestRepair * base);
  }
  return flat;
}

// A triangle whose three points are collinear stitches a T-junction, so dropping it would open the
// surface. Flipping its long edge instead splits the neighbour at the middle point.
bool flipCollinearTriangles(TriangleMesh& mesh, const std::vector<bool>& flat,
                            std::vector<int>& sourceTriangle) {
  const Edges edges(mesh.triangles);
  std::vector<bool> changed(flat.size());
  for (int t = 0; t < count(flat); ++t) {
    if (!flat[t] || changed[t]) continue;
    int base = 0;
    while (mesh.edgeLength(t, base) < mesh.longestEdge(t)) ++base;
    const Edges::Uses uses = edges[edges.at(t, base)];
    if (uses.size() != 2) continue;
    const Edges::Use& other = uses[uses[0].triangle == t ? 1 : 0];
    if (changed[other.triangle] || flat[other.triangle]) continue;
    const int middle = mesh.triangles((base + 2) % 3, t);
    mesh.triangles.col(t) = mesh.triangles.col(other.triangle);
    mesh.triangles(other.corner, t) = middle;
    mesh.triangles((other.corner + 1) % 3, other.triangle) = middle;
    sourceTriangle[t] = sourceTriangle[other.triangle];
    changed[t] = changed[other.triangle] = true;
  }
  return std::find(changed.begin(), changed.end(), true) != changed.end();
}

void removeFlatTriangles(RepairedMesh& underRepair, double noise) {
  std::vector<bool> flat = findFlatTriangles(underRepair.mesh, noise);
  const auto flatCount = [&] {
    return static_cast<int>(std::count(flat.begin(), flat.end(), true));
  };
  if (flatCount() == 0) return;
  underRepair.repairs.collapsedTriangles += flatCount();
  for (int pass = 0;
       pass < 64 && flipCollinearTriangles(underRepair.mesh, flat, underRepair.sourceTriangle);
       ++pass) {
    flat = findFlatTriangles(underRepair.mesh, noise);
  }
  dropTriangles(underRepair, flat);
  dropCollapsedAndDuplicate(underRepair);
}

}  // namespace

int dropTriangles(RepairedMesh& underRepair, const std::vector<bool>& dropped) {
  int kept = 0;
  for (int t = 0; t < count(dropped); ++t) {
    if (dropped[t]) continue;
    underRepair.mesh.triangles.col(kept) = underRepair.mesh.triangles.col(t);
    underRepair.sourceTriangle[kept] = underRepair.sourceTriangle[t];
    underRepair.shellOfTriangle[kept++] = underRepair.shellOfTriangle[t];
  }
  underRepair.mesh.triangles.conservativeResize(3, kept);
  underRepair.sourceTriangle.resize(kept);
  underRepair.shellOfTriangle.resize(kept);
  return count(dropped) - kept;
}

void addTriangles(RepairedMesh& underRepair, const std::vector<Eigen::Vector3i>& triangles,
                  const std::vector<int>& parents) {
  const int before = underRepair.mesh.triangleCount();
  underRepair.mesh.triangles.conservativeResize(3, before + count(triangles));
  for (int i = 0; i < count(triangles); ++i) {
    underRepair.mesh.triangles.col(before + i) = triangles[i];
    underRepair.sourceTriangle.push_back(underRepair.sourceTriangle[parents[i]]);
    underRepair.shellOfTriangle.push_back(underRepair.shellOfTriangle[parents[i]]);
  }
}

void weldPoints(RepairedMesh& underRepair, DisjointSets& same) {
  for (int& point : underRepair.mesh.triangles.reshaped()) point = same.find(point);
  for (int& point : underRepair.pointOfSource) point = same.find(point);
}

void removeDegenerateTriangles(RepairedMesh& underRepair, double noise) {
  dropCollapsedAndDuplicate(underRepair);
  removeFlatTriangles(underRepair, noise);
}

int applyCuts(RepairedMesh& underRepair, const Cuts& cuts) {
  const TriangleMesh& mesh = underRepair.mesh;
  std::vector<bool> onCutEdge(mesh.pointCount());
  for (const auto& [edge, points] : cuts.onEdges)
    onCutEdge[edge.first] = onCutEdge[edge.second] = true;
  std::vector<int> chosen;
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const Eigen::Vector3i p = mesh.triangles.col(t);
    if (p[0] == p[1] || p[1] == p[2] || p[2] == p[0]) continue;
    if (onCutEdge[p[0]] || onCutEdge[p[1]] || cuts.faces.count(t) != 0) chosen.push_back(t);
  }
  std::vector<std::vector<Eigen::Vector3i>> parts(chosen.size());
  parallelFor(count(chosen), [&](Index i) {
    const Eigen::Vector3i corners = mesh.triangles.col(chosen[i]);
    std::array<std::vector<int>, 3> onSides;
    for (int k = 0; k < 3; ++k) {
      const auto side = cuts.onEdges.find(std::minmax(corners[k], corners[(k + 1) % 3]));
      if (side != cuts.onEdges.end()) onSides.at(k) = side->second;
    }
    const auto face = cuts.faces.find(chosen[i]);
    parts[i] = cutTriangle(mesh.points, corners, onSides,
                           face == cuts.faces.end() ? Cuts::Face{} : face->second);
  });
  std::vector<Eigen::Vector3i> added;
  std::vector<int> parents;
  int cut = 0;
  for (int i = 0; i < count(chosen); ++i) {
    if (parts[i].size() == 1) continue;
    underRepair.mesh.triangles.col(chosen[i]) = parts[i][0];
    added.insert(added.end(), parts[i].begin() + 1, parts[i].end());
    parents.resize(added.size(), chosen[i]);
    ++cut;
  }
  addTriangles(underRepair, added, parents);
  return cut;
}

}  // namespace stokeslet
