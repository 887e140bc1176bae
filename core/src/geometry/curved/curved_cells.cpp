#include "geometry/curved/curved_cells.h"

#include "base/cell_points.h"
#include "base/error.h"
#include "base/parallel.h"

namespace stokeslet {

CurvedCells::CurvedCells(std::vector<CurvedCell> cells, const Vectors& points)
    : cells_(std::move(cells)), maps_(cells_.size()) {
  for (int c = 0; c < size(); ++c) {
    const CurvedCell& cell = cells_[c];
    if ((cell.lattice.corners != 3 && cell.lattice.corners != 4) || cell.degree < 1 ||
        cell.degree > std::min(cell.lattice.degree, kHighestDegree) ||
        cell.lattice.degree > kHighestOrder || !(cell.slack >= 0 && cell.slack < kInfinity)) {
      throw InputError(message("Curved cell ", c, " has a form that no solve makes. Solve again."));
    }
    firstPoint_.push_back(firstPoint_.back() + cell.lattice.size());
    firstTriangle_.push_back(firstTriangle_.back() + cell.lattice.triangleCount());
    cellOfTriangle_.resize(firstTriangle_.back(), c);
  }
  requirePointVectors(points, firstPoint_.back(), "The curved cells' position");
  parallelRanges(size(), 16, [&](Index begin, Index end) {
    for (int c = static_cast<int>(begin); c < end; ++c)
      maps_[c] = CellMap(cells_[c].lattice, on(c, points));
  });
  for (const CellMap& map : maps_) {
    if (!(map.halfWidth() > 0))
      throw InputError(message("The cell at ", describe(map.origin()), " has no area. Remove it."));
    greatestSag_ = std::max(greatestSag_, map.sag());
  }
}

Triangles CurvedCells::triangles() const {
  Triangles all(3, firstTriangle_.back());
  for (int c = 0; c < size(); ++c) {
    all.middleCols(firstTriangle_[c], cells_[c].lattice.triangleCount()) =
        latticeTriangles(cells_[c].lattice).array() + firstPoint_[c];
  }
  return all;
}

Vectors CurvedCells::normals() const {
  Vectors normals(3, firstPoint_.back());
  parallelRanges(size(), 64, [&](Index begin, Index end) {
    for (int c = static_cast<int>(begin); c < end; ++c) {
      const Places& places = CellPoints::lattice(cells_[c].lattice).places();
      for (int i = 0; i < places.cols(); ++i) {
        const CellMap::Foot foot = maps_[c].footAt(places.col(i), maps_[c].origin());
        // The normal is undefined on a side that has collapsed to a point, so take it just inside.
        const bool shrunk = foot.tangents.col(0).cross(foot.tangents.col(1)).norm() <
                            1e-6 * maps_[c].reach() * maps_[c].halfWidth();
        normals.col(firstPoint_[c] + i) =
            shrunk ? maps_[c].normalAt(0.999 * places.col(i)) : foot.normal();
      }
    }
  });
  return normals;
}

}  // namespace stokeslet
