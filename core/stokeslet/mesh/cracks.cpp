#include "stokeslet/mesh/cracks.h"

#include <set>

#include "stokeslet/mesh/contacts.h"
#include "stokeslet/mesh/edges.h"
#include "stokeslet/mesh/neighbors.h"
#include "stokeslet/mesh/weld.h"

namespace stokeslet {
namespace {

class Stitcher {
 public:
  Stitcher(RepairedMesh& draft, double hairline, const std::vector<bool>& widely)
      : draft_(draft), mesh_(draft.mesh) {
    const Edges edges(mesh_.triangles);
    for (int e = 0; e < edges.size(); ++e) {
      if (edges[e].size() != 1) continue;
      for (const int point : {edges[e][0].low, edges[e][0].high})
        banks_[point].sides.push_back(count(rims_));
      rims_.push_back(edges[e][0]);
    }
    if (rims_.empty()) return;
    std::vector<int> points;
    for (const auto& [point, bank] : banks_) points.push_back(point);
    const NeighborSearch search(mesh_.points(kAll, points));
    const double widest = 0.02 * boundsOf(mesh_.points).diagonal().norm();
    for (int r = 0; r < count(rims_); ++r) {
      const Edges::Use& rim = rims_[r];
      const double length = lengthOf(r);
      const double tight = std::min(hairline, kLargestRepair * length);
      const double wide = std::min({0.15 * length, mesh_.area(rim.triangle) / length, widest});
      const double reach =
          widely[draft.sourceTriangle[rim.triangle]] ? std::max(tight, wide) : tight;
      for (const int match :
           search.within((placeOf(rim.low) + placeOf(rim.high)) / 2, length / 2 + reach))
        consider(points[match], r, tight, reach);
    }
  }

  // Welds if there is anything to weld, and else cuts. Returns whether it did either.
  bool stitch() {
    DisjointSets same(mesh_.pointCount());
    Cuts cuts;
    int welded = 0;
    double widest = 0;
    for (const auto& [point, bank] : banks_) {
      if (bank.nearest < 0) continue;
      const Edges::Use& rim = rims_[bank.nearest];
      const int end = nearerEnd(point, rim);
      widest = std::max(widest, bank.gap);
      if (!isAt(point, end, bank.gap, bank.nearest)) {
        cuts.onEdges[{rim.low, rim.high}].push_back(point);
      } else if (same.find(point) != same.find(end)) {
        same.join(point, end);
        ++welded;
      }
    }
    if (welded == 0 && cuts.onEdges.empty()) return false;
    draft_.repairs.widestCrack = std::max(draft_.repairs.widestCrack, widest);
    if (welded > 0) {
      draft_.repairs.stitchedPoints += welded;
      weldPoints(draft_, same);
    } else {
      for (const auto& [edge, points] : cuts.onEdges)
        draft_.repairs.stitchedPoints += count(points);
      applyCuts(draft_, cuts);
    }
    return true;
  }

 private:
  struct Bank {
    std::vector<int> sides;  // the rims at the point
    int nearest = -1;        // the rim across the crack
    double gap = kInfinity;
  };

  Vec3 placeOf(int point) const { return mesh_.points.col(point); }
  double lengthOf(int rim) const {
    return (placeOf(rims_[rim].low) - placeOf(rims_[rim].high)).norm();
  }

  int nearerEnd(int point, const Edges::Use& rim) const {
    return (placeOf(point) - placeOf(rim.low)).norm() < (placeOf(point) - placeOf(rim.high)).norm()
               ? rim.low
               : rim.high;
  }

  // Whether a point is the twin of a rim's end, rather than on its way.
  bool isAt(int point, int end, double gap, int rim) const {
    double shortest = lengthOf(rim);
    for (const int side : banks_.at(point).sides) shortest = std::min(shortest, lengthOf(side));
    return (placeOf(point) - placeOf(end)).norm() <=
           std::min(2 * gap + 0.01 * shortest, gap + 0.2 * shortest);
  }

  void consider(int point, int r, double tight, double reach) {
    const Edges::Use& rim = rims_[r];
    Bank& bank = banks_.at(point);
    const double gap = distanceToSegment(placeOf(point), placeOf(rim.low), placeOf(rim.high));
    if (gap > reach || gap >= bank.gap ||
        (mesh_.triangles.col(rim.triangle).array() == point).any())
      return;
    const int end = nearerEnd(point, rim);
    const Vec3 inward = inwardOf(mesh_, rim);
    bool continues = gap <= tight;
    for (const int side : bank.sides) {
      const bool isNext = rims_[side].low == end || rims_[side].high == end;
      // The next point along its own bank is no twin, however near.
      if (isNext && (placeOf(point) - placeOf(end)).norm() <= 1.001 * gap) return;
      // Two sheets that lie on one another are not the banks of a crack.
      continues = continues ||
                  (inwardOf(mesh_, rims_[side]).dot(inward) < 0.8 && gap < 0.5 * lengthOf(side));
    }
    if (!continues) return;
    bank.nearest = r;
    bank.gap = gap;
  }

  RepairedMesh& draft_;
  const TriangleMesh& mesh_;
  std::vector<Edges::Use> rims_;
  std::map<int, Bank> banks_;
};

}  // namespace

void stitchCracks(RepairedMesh& draft, double hairline, const std::vector<bool>& widely) {
  // Where several patches meet, a round joins only two.
  for (int round = 0; round < 8 && Stitcher(draft, hairline, widely).stitch(); ++round)
    removeDegenerateTriangles(draft, 0);
}

}  // namespace stokeslet
