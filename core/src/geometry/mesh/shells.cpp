#include "geometry/mesh/shells.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/disjoint_sets.h"
#include "geometry/mesh/edges.h"
#include "geometry/mesh/sectors.h"

namespace stokeslet {
namespace {

// Each triangle has two faces: face 2t is on the side of its normal, and 2t + 1 is the opposite
// one.
int frontOf(int triangle) { return 2 * triangle; }
int backOf(int triangle) { return 2 * triangle + 1; }

// Two faces that are adjacent around an edge bound the same region of space.
template <class Fan>
void joinFacesAboutEdge(const Fan& fan, DisjointSets& regions) {
  const int n = count(fan);
  for (int i = 0; i < n; ++i) {
    const Edges::Use& from = fan[i];
    const Edges::Use& to = fan[(i + 1) % n];
    regions.join(from.forward ? frontOf(from.triangle) : backOf(from.triangle),
                 to.forward ? backOf(to.triangle) : frontOf(to.triangle));
  }
}

// For each face, whether it borders the unbounded region around its connected component. That is
// the only region whose signed volume is not positive.
std::vector<bool> findOutwardFaces(const TriangleMesh& mesh, const std::vector<int>& region,
                                   DisjointSets& pieces) {
  std::vector<double> volume(labelCount(region), 0);
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    const double cone = (mesh.centroid(t) - mesh.centroid(pieces.find(t))).dot(mesh.areaVector(t));
    volume[region[frontOf(t)]] -= cone;
    volume[region[backOf(t)]] += cone;
  }
  std::vector<int> outside(mesh.triangleCount(), -1);
  for (int face = 0; face < count(region); ++face) {
    int& best = outside[pieces.find(face / 2)];
    if (best < 0 || volume[region[face]] < volume[best]) best = region[face];
  }
  std::vector<bool> outward(region.size());
  for (int face = 0; face < count(region); ++face) {
    outward[face] = region[face] == outside[pieces.find(face / 2)];
  }
  return outward;
}

// Orients each sheet consistently. A non-orientable sheet keeps a line where the orientation flips,
// which does not affect the flow.
void orientSheets(const Edges& edges, const std::vector<bool>& isSheet, std::vector<bool>& flip) {
  std::vector<bool> pending = isSheet;
  for (int seed = 0; seed < count(pending); ++seed) {
    if (!pending[seed]) continue;
    pending[seed] = false;
    std::vector<int> sheet{seed};
    int flipped = 0;
    for (int i = 0; i < count(sheet); ++i) {
      for (int k = 0; k < 3; ++k) {
        const Edges::Uses uses = edges[edges.at(sheet[i], k)];
        if (uses.size() != 2) continue;
        const int other = uses[uses[0].triangle == sheet[i] ? 1 : 0].triangle;
        if (!pending[other]) continue;
        pending[other] = false;
        flip[other] = flip[sheet[i]] != (uses[0].forward == uses[1].forward);
        flipped += static_cast<int>(flip[other]);
        sheet.push_back(other);
      }
    }
    if (2 * flipped <= count(sheet)) continue;
    for (const int t : sheet) flip[t] = !flip[t];
  }
}

}  // namespace

ShellTopology findShells(const TriangleMesh& mesh) {
  const int triangles = mesh.triangleCount();
  const Edges edges(mesh.triangles);
  DisjointSets regions(frontOf(triangles));
  DisjointSets pieces(triangles);
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() > 2) {
      joinFacesAboutEdge(sortAboutEdge(mesh, edges[e]), regions);
    } else {
      joinFacesAboutEdge(edges[e], regions);
    }
    for (const Edges::Use& use : edges[e]) pieces.join(use.triangle, edges[e][0].triangle);
  }
  const std::vector<bool> outward = findOutwardFaces(mesh, regions.labels(), pieces);

  ShellTopology topology{std::vector<int>(triangles, kOpenSheet), std::vector<bool>(triangles),
                         std::vector<bool>(triangles)};
  std::vector<bool> isSheet(triangles);
  for (int t = 0; t < triangles; ++t) {
    isSheet[t] = outward[frontOf(t)] == outward[backOf(t)];
    topology.interior[t] = isSheet[t] && !outward[frontOf(t)];
    topology.flip[t] = !isSheet[t] && outward[backOf(t)];
    if (topology.interior[t]) regions.join(frontOf(t), backOf(t));
  }
  std::map<int, int> shellOfRegion;
  for (int t = 0; t < triangles; ++t) {
    if (isSheet[t] && !topology.interior[t]) continue;
    const int enclosed = regions.find(outward[frontOf(t)] ? backOf(t) : frontOf(t));
    topology.shell[t] = shellOfRegion.try_emplace(enclosed, count(shellOfRegion)).first->second;
  }
  orientSheets(edges, isSheet, topology.flip);
  return topology;
}

std::vector<int> findEnclosingShells(const TriangleMesh& mesh, const TriangleTree& tree,
                                     const std::vector<int>& shellOfTriangle, const Vec3& up) {
  const std::vector<std::vector<int>> shells = groupsOf(shellOfTriangle);
  std::vector<Box> bounds(shells.size());
  for (int s = 0; s < count(shells); ++s) {
    for (const int t : shells[s]) bounds[s].extend(boundsOf(mesh.corners(t)));
  }
  std::vector<int> enclosing(shells.size(), -1);
  for (int s = 0; s < count(shells); ++s) {
    if (shells[s].empty()) continue;
    std::map<int, int> crossings;
    for (const TriangleTree::Hit& hit : tree.hitsToInfinity(mesh.centroid(shells[s].front()), up)) {
      ++crossings[shellOfTriangle[hit.triangle]];
    }
    for (const auto& [other, times] : crossings) {
      if (other == kOpenSheet || times % 2 == 0 || !bounds[other].contains(bounds[s]) ||
          bounds[s].contains(bounds[other])) {
        continue;
      }
      if (enclosing[s] < 0 || bounds[enclosing[s]].contains(bounds[other])) enclosing[s] = other;
    }
  }
  return enclosing;
}

}  // namespace stokeslet
