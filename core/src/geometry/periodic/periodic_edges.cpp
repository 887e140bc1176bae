#include "geometry/periodic/periodic_edges.h"

#include <array>
#include <set>

#include "base/disjoint_sets.h"
#include "geometry/mesh/neighbors.h"
#include "geometry/repair/weld.h"

namespace stokeslet {

std::map<int, int> findTwins(const TriangleMesh& mesh, const Edges& edges, const Periods& periods,
                             double slack) {
  std::set<int> onRims;
  for (int e = 0; e < edges.size(); ++e) {
    if (edges[e].size() == 1) onRims.insert({edges[e][0].low, edges[e][0].high});
  }
  if (onRims.empty()) return {};
  const std::vector<int> points(onRims.begin(), onRims.end());
  const Vectors places = mesh.points(kAll, points);
  const NeighborSearch search(places);
  const Box bounds = widened(boundsOf(places), slack);
  DisjointSets same(count(points));
  std::vector<bool> hasTwin(points.size());
  for (int i = 0; i < count(points); ++i) {
    periods.forEachShift(Box(Vec3(places.col(i))), bounds, [&](const Vec3& shift) {
      // The sides of a periodic edge pair are at most one period apart along each axis.
      if (shift.isZero(0) || (shift.array().abs() > 1.5 * periods.lengths.array()).any()) return;
      for (const int other : search.within(places.col(i) + shift, slack)) {
        same.join(i, other);
        hasTwin[i] = true;
      }
    });
  }
  std::map<int, int> twins;
  for (int i = 0; i < count(points); ++i) {
    if (hasTwin[i]) twins[points[i]] = points[same.find(i)];
  }
  return twins;
}

PeriodicEdges::PeriodicEdges(const TriangleMesh& mesh, const Edges& edges,
                             const std::optional<Periods>& periods) {
  if (!periods) return;
  const std::map<int, int> twins =
      findTwins(mesh, edges, *periods, coordinateNoise(mesh, 4 * kRounding));
  const auto stepsOf = [&](int point) -> Steps {
    const Vec3 offset = mesh.points.col(point) - mesh.points.col(twins.at(point));
    return offset.cwiseQuotient(periods->lengths).array().round().cast<int>();
  };
  const auto keyOf = [&](const Edges::Use& use) {
    const Steps along = stepsOf(use.high) - stepsOf(use.low);
    return std::array<int, 5>{twins.at(use.low), twins.at(use.high), along[0], along[1], along[2]};
  };
  const auto reversed = [](const Edges::Use& use) {
    return Edges::Use{use.high, use.low, use.triangle, use.corner, !use.forward};
  };
  // Groups the edges that are periodic images of each other, all oriented in the same direction.
  std::map<std::array<int, 5>, std::vector<std::pair<int, Edges::Use>>> alike;
  for (int e = 0; e < edges.size() && !twins.empty(); ++e) {
    const Edges::Use& use = edges[e][0];
    if (edges[e].size() > 1 || twins.count(use.low) == 0 || twins.count(use.high) == 0) continue;
    const Edges::Use read = keyOf(use) < keyOf(reversed(use)) ? use : reversed(use);
    alike[keyOf(read)].emplace_back(e, read);
  }
  for (const auto& entry : alike) {
    for (int k = 0; k < 2 && entry.second.size() == 2; ++k) {
      const auto& [edge, own] = entry.second[k];
      const Edges::Use& mate = entry.second[1 - k].second;
      periodicEdges_[edge] = {own.low < own.high ? mate : reversed(mate),
                              stepsOf(mate.low) - stepsOf(own.low)};
    }
  }
}

}  // namespace stokeslet
