#include "geometry/repair/cracks.h"

#include <set>

#include "geometry/mesh/edges.h"
#include "geometry/mesh/neighbors.h"
#include "geometry/repair/intersections.h"
#include "geometry/repair/weld.h"

namespace stokeslet {
namespace {

class Stitcher {
 public:
  Stitcher(RepairedMesh& underRepair, double hairline, const std::vector<bool>& widely)
      : underRepair_(underRepair), mesh_(underRepair.mesh) {
    const Edges edges(mesh_.triangles);
    for (int e = 0; e < edges.size(); ++e) {
      if (edges[e].size() != 1) continue;
      for (const int point : {edges[e][0].low, edges[e][0].high})
        crackSides_[point].sides.push_back(count(rims_));
      rims_.push_back(edges[e][0]);
    }
    if (rims_.empty()) return;
    std::vector<int> points;
    points.reserve(crackSides_.size());
    for (const auto& [point, crackSide] : crackSides_) points.push_back(point);
    const NeighborSearch search(mesh_.points(kAll, points));
    const double widest = 0.02 * boundsOf(mesh_.points).diagonal().norm();
    for (int r = 0; r < count(rims_); ++r) {
      const Edges::Use& rim = rims_[r];
      const double length = lengthOf(r);
      const double tight = std::min(hairline, kLargestRepair * length);
      const double wide = std::min({0.15 * length, mesh_.area(rim.triangle) / length, widest});
      const double reach =
          widely[underRepair.sourceTriangle[rim.triangle]] ? std::max(tight, wide) : tight;
      for (const int match :
           search.within((placeOf(rim.low) + placeOf(rim.high)) / 2, length / 2 + reach))
        consider(points[match], r, tight, reach);
    }
  }

  // Welds points if there are any to weld, and otherwise splits edges. Returns whether it did
  // either.
  bool stitch() {
    DisjointSets same(mesh_.pointCount());
    Cuts cuts;
    int welded = 0;
    double widest = 0;
    for (const auto& [point, crackSide] : crackSides_) {
      if (crackSide.nearest < 0) continue;
      const Edges::Use& rim = rims_[crackSide.nearest];
      const int end = nearerEnd(point, rim);
      widest = std::max(widest, crackSide.gap);
      if (!isAt(point, end, crackSide.gap, crackSide.nearest)) {
        cuts.onEdges[{rim.low, rim.high}].push_back(point);
      } else if (same.find(point) != same.find(end)) {
        same.join(point, end);
        ++welded;
      }
    }
    if (welded == 0 && cuts.onEdges.empty()) return false;
    underRepair_.repairs.widestCrack = std::max(underRepair_.repairs.widestCrack, widest);
    if (welded > 0) {
      underRepair_.repairs.stitchedPoints += welded;
      weldPoints(underRepair_, same);
    } else {
      for (const auto& [edge, points] : cuts.onEdges)
        underRepair_.repairs.stitchedPoints += count(points);
      applyCuts(underRepair_, cuts);
    }
    return true;
  }

 private:
  struct CrackSide {
    std::vector<int> sides;  // the boundary edges at the point
    int nearest = -1;        // the nearest boundary edge across the crack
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

  // Whether a point matches an endpoint of a boundary edge, rather than a point within that edge.
  bool isAt(int point, int end, double gap, int rim) const {
    double shortest = lengthOf(rim);
    for (const int side : crackSides_.at(point).sides)
      shortest = std::min(shortest, lengthOf(side));
    return (placeOf(point) - placeOf(end)).norm() <=
           std::min(2 * gap + 0.01 * shortest, gap + 0.2 * shortest);
  }

  void consider(int point, int r, double tight, double reach) {
    const Edges::Use& rim = rims_[r];
    CrackSide& crackSide = crackSides_.at(point);
    const double gap = distanceToSegment(placeOf(point), placeOf(rim.low), placeOf(rim.high));
    if (gap > reach || gap >= crackSide.gap ||
        (mesh_.triangles.col(rim.triangle).array() == point).any())
      return;
    const int end = nearerEnd(point, rim);
    const Vec3 inward = inwardOf(mesh_, rim);
    bool continues = gap <= tight;
    for (const int side : crackSide.sides) {
      const bool isNext = rims_[side].low == end || rims_[side].high == end;
      // The next point on the same side of the crack is never a match, however near it is.
      if (isNext && (placeOf(point) - placeOf(end)).norm() <= 1.001 * gap) return;
      // Two sheets that lie on one another are not the two sides of a crack.
      continues = continues ||
                  (inwardOf(mesh_, rims_[side]).dot(inward) < 0.8 && gap < 0.5 * lengthOf(side));
    }
    if (!continues) return;
    crackSide.nearest = r;
    crackSide.gap = gap;
  }

  RepairedMesh& underRepair_;
  const TriangleMesh& mesh_;
  std::vector<Edges::Use> rims_;
  std::map<int, CrackSide> crackSides_;
};

}  // namespace

void stitchCracks(RepairedMesh& underRepair, double hairline, const std::vector<bool>& widely) {
  // Where several patches meet, one pass joins only two of them.
  for (int round = 0; round < 8 && Stitcher(underRepair, hairline, widely).stitch(); ++round)
    removeDegenerateTriangles(underRepair, 0);
}

}  // namespace stokeslet
