#include "geometry/mesh/sectors.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/disjoint_sets.h"
#include "geometry/smooth/features.h"

namespace stokeslet {
namespace {

// Two triangle faces that are adjacent around an edge bound the same sector, at each end of the
// edge.
void joinCornersAboutEdge(const Edges::Uses& fan, DisjointSets& sectors) {
  for (int i = 0; i < fan.size(); ++i) {
    const Edges::Use& from = fan[i];
    const Edges::Use& to = fan[(i + 1) % fan.size()];
    for (const bool low : {true, false}) {
      sectors.join(2 * cornerAt(from, low) + (from.forward ? 0 : 1),
                   2 * cornerAt(to, low) + (to.forward ? 1 : 0));
    }
  }
}

}  // namespace

std::vector<Edges::Use> sortAboutEdge(const TriangleMesh& mesh, const Edges::Uses& uses) {
  std::vector<Edges::Use> fan(uses.begin(), uses.end());
  const Vec3 origin = mesh.points.col(uses[0].low);
  const Vec3 axis = (mesh.points.col(uses[0].high) - origin).normalized();
  const Vec3 first = axis.unitOrthogonal();
  const Vec3 second = axis.cross(first);
  const auto bearing = [&](const Edges::Use& use) {
    const Vec3 wing = mesh.points.col(mesh.triangles((use.corner + 2) % 3, use.triangle)) - origin;
    return std::atan2(wing.dot(second), wing.dot(first));
  };
  std::sort(fan.begin(), fan.end(),
            [&](const Edges::Use& a, const Edges::Use& b) { return bearing(a) < bearing(b); });
  return fan;
}

CornerGroups::CornerGroups(const int* groupOfCorner, int corners, int groups)
    : corners_(corners), starts_(groups + 1, 0) {
  for (int c = 0; c < corners; ++c) ++starts_[groupOfCorner[c] + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<int> next = starts_;
  for (int c = 0; c < corners; ++c) corners_[next[groupOfCorner[c]]++] = c;
}

Sectors::Sectors(const TriangleMesh& mesh) {
  const Edges edges(mesh.triangles);
  DisjointSets sectors(2 * mesh.triangles.size());
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() > 2) {
      const std::vector<Edges::Use> fan = sortAboutEdge(mesh, edges[e]);
      joinCornersAboutEdge({fan.data(), fan.data() + fan.size()}, sectors);
    } else {
      joinCornersAboutEdge(edges[e], sectors);
    }
  }
  sectorOfFace_ = sectors.labels();
}

}  // namespace stokeslet
