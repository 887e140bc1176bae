#include "frontend/triangulation.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/interruption.h"
#include "frontend/coincident_points.h"
#include "geometry/mesh/polygon.h"

namespace stokeslet {
namespace {

constexpr int kFirstLagrangeType = 68;

class Triangulator {
 public:
  Triangulator(CellReader& reader, Source& source) : reader_(reader), source_(source) {}

  void run() {
    findDimensions();
    const std::set<std::pair<int, int>> boundary = findBoundary();
    for (int cell = 0; cell < count(dimensions_); ++cell) {
      const auto next = boundary.lower_bound({cell, 0});
      if (dimensions_[cell] != 2 && (next == boundary.end() || next->first != cell)) continue;
      if (reader_.read(cell, points_) == kTriangleCell && points_.size() == 3) {
        corners_.insert(corners_.end(), points_.begin(), points_.end());
      } else {
        std::vector<CellFaces::Face> faces = facesOf(cell);
        for (int k = 0; k < count(faces); ++k) {
          if (dimensions_[cell] == 2 || boundary.count({cell, k}) > 0) cut(std::move(faces[k]));
        }
      }
      source_.cellOfTriangle.resize(corners_.size() / 3, cell);
    }
    source_.mesh.triangles = Triangles::Map(corners_.data(), 3, count(corners_) / 3);
    for (int cell = 0; !source_.cells.empty() && cell < count(dimensions_); ++cell) {
      const int type = reader_.read(cell, points_);
      source_.ownCells.add(type, points_);
    }
  }

 private:
  // Reads a cell into `points_`. Returns its faces in local indices, or null if they are unknown.
  const CellFaces* readKind(int cell) {
    const int type = reader_.read(cell, points_);
    const auto [entry, isNew] = kinds_.try_emplace({type, count(points_)});
    if (isNew) entry->second = kindOfCell(type, count(points_));
    if (!entry->second) return nullptr;
    const CellFaces& kind = *entry->second;
    if (type < kFirstLagrangeType || kind.faces.empty()) return &kind;
    const CellForm form = kind.faces.back().curved.form;
    const Eigen::MatrixXd& orders = reader_.orders;
    const bool hasOneOrder = form.isTriangle() || orders.rows() != 3 || cell >= orders.cols() ||
                             (orders.col(cell).head(kind.dimension).array() == form.degree).all();
    return hasOneOrder && !reader_.isRational ? &kind : nullptr;
  }

  std::vector<CellFaces::Face> facesOf(int cell) {
    const CellFaces* kind = readKind(cell);
    if (kind == nullptr) return reader_.describe(cell).faces;
    std::vector<CellFaces::Face> faces = kind->faces;
    for (CellFaces::Face& face : faces) {
      for (std::vector<int>* own : {&face.corners, &face.triangles, &face.curved.points}) {
        for (int& point : *own) point = points_[point];
      }
    }
    return faces;
  }

  void findDimensions() {
    const DataArrays data = source_.arrays();
    const Eigen::MatrixXd cellMarks = data.cells->numbers(kGhostArray);
    const Eigen::MatrixXd pointMarks = data.points->numbers(kGhostArray);
    const auto has = [](const Eigen::MatrixXd& marks, int i, int bits) {
      return i < marks.size() && hasGhostBits(marks(i), bits);
    };
    dimensions_.assign(data.cellCount, 0);
    for (int cell = 0; cell < data.cellCount; ++cell) {
      if (has(cellMarks, cell, kDuplicateCell | kRefinedOrHiddenCell)) continue;
      const CellFaces* kind = readKind(cell);
      bool isHidden = false;
      for (const int point : points_) {
        requirePointOfMesh(point, cell, data.pointCount);
        isHidden = isHidden || has(pointMarks, point, kHiddenPoint);
      }
      if (!isHidden)
        dimensions_[cell] = kind != nullptr ? kind->dimension : reader_.describe(cell).dimension;
    }
  }

  // The faces of volume cells that no other cell shares, as pairs of a cell and a face index.
  std::set<std::pair<int, int>> findBoundary() {
    if (std::count(dimensions_.begin(), dimensions_.end(), 3) == 0) return {};
    const CoincidentPoints places(source_.mesh.points);
    std::set<std::vector<int>> seen;
    // A face leaves this map when its second cell is found, so the map stays small.
    std::map<std::vector<int>, std::pair<int, int>> unmatched;
    // Surface cells come last, and replace the faces that they cover.
    for (const int dimension : {3, 2}) {
      for (int cell = 0; cell < count(dimensions_); ++cell) {
        if (dimensions_[cell] != dimension) continue;
        Interruption::poll();
        const std::vector<CellFaces::Face> faces = facesOf(cell);
        if (dimension == 3 && !reader_.isStructured && !seen.insert(places.of(points_)).second)
          continue;
        for (int k = 0; k < count(faces); ++k) {
          std::vector<int> key = places.of(faces[k].corners);
          if (unmatched.erase(key) == 0 && dimension == 3 && key.size() > 2)
            unmatched.try_emplace(std::move(key), cell, k);
        }
      }
    }
    std::set<std::pair<int, int>> boundary;
    for (const auto& [corners, face] : unmatched) boundary.insert(face);
    return boundary;
  }

  void cut(CellFaces::Face face) {
    if (!face.curved.points.empty() && !face.triangles.empty()) {
      face.curved.firstTriangle = count(corners_) / 3;
      face.curved.triangles = count(face.triangles) / 3;
      source_.cells.push_back(std::move(face.curved));
    }
    corners_.insert(corners_.end(), face.triangles.begin(), face.triangles.end());
    if (!face.triangles.empty() || face.corners.size() < 3) return;
    for (const Eigen::Vector3i& part : triangulatePolygon(source_.mesh.points, face.corners))
      corners_.insert(corners_.end(), part.begin(), part.end());
  }

  CellReader& reader_;
  Source& source_;
  std::map<std::pair<int, int>, std::optional<CellFaces>> kinds_;  // by type and point count
  std::vector<int> dimensions_;  // of each cell, or 0 if it is left out
  std::vector<int> points_;      // of the cell that was read last
  std::vector<int> corners_;     // of the triangles
};

}  // namespace

void requirePointOfMesh(Index point, Index cell, Index pointCount) {
  if (point < 0 || point >= pointCount)
    throw InputError(message("Cell ", cell, " names a point that the mesh lacks. Mend the mesh."));
}

void triangulate(CellReader& reader, Source& source) { Triangulator(reader, source).run(); }

}  // namespace stokeslet
