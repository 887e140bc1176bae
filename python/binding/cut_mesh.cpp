#include "binding/cut_mesh.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/cell_points.h"
#include "base/interruption.h"
#include "binding/cell_kinds.h"
#include "frontend/coincident_points.h"
#include "geometry/mesh/polygon.h"

namespace stokeslet {
namespace {

Eigen::VectorXi readIndices(const MemoryStore& shape, const char* name, Index end,
                            const char* fault) {
  const Eigen::ArrayXd values = shape.numbers(name).reshaped();
  if (!(values >= 0 && values < static_cast<double>(std::min<Index>(end, 2000000000))).all())
    throw InputError(message(fault, ". Mend the mesh."));
  return values.cast<int>();
}

class CellList {
 public:
  explicit CellList(const Data& data)
      : points_(readIndices(*data.shape, "CellPoints", data.arrays().pointCount,
                            "A cell names a point that the mesh lacks")),
        starts_(readIndices(*data.shape, "CellStarts", points_.size() + 1,
                            "A cell starts beyond the list of the cells' points")) {
    const Eigen::VectorXi types = readIndices(*data.shape, "CellTypes", 256, "A cell has no type");
    if (starts_.size() != types.size() + 1 || !std::is_sorted(starts_.begin(), starts_.end()))
      throw InputError("The cells' offsets do not rise, one for each cell. Mend the mesh.");
    for (int c = 0; c < types.size(); ++c) {
      const std::pair key(types[c], starts_[c + 1] - starts_[c]);
      if (known_.count(key) == 0) known_.emplace(key, kindOfCell(key.first, key.second));
      kinds_.push_back(&known_.at(key));
    }
    dropGhosts(data);
    requireEqualOrders(data);
  }

  int size() const { return count(kinds_); }
  const CellKind& operator[](int cell) const { return *kinds_[cell]; }
  void drop(int cell) { kinds_[cell] = &none_; }
  std::vector<int> pointsOf(int cell) const {
    return {points_.data() + starts_[cell], points_.data() + starts_[cell + 1]};
  }
  std::vector<int> pointsOf(int cell, std::vector<int> own) const {
    for (int& point : own) point = points_[starts_[cell] + point];
    return own;
  }

 private:
  void dropGhosts(const Data& data) {
    constexpr int kNotOurs = 1 + 8 + 32;  // duplicate, refined and hidden
    constexpr int kHiddenPoint = 2;
    const auto has = [](const Eigen::MatrixXd& marks, int i, int bits) {
      return marks.size() > 0 && std::abs(marks(i)) < 256 &&
             (static_cast<int>(marks(i)) & bits) != 0;
    };
    const Eigen::MatrixXd ofCells = data.cells->numbers("vtkGhostType");
    const Eigen::MatrixXd ofPoints = data.points->numbers("vtkGhostType");
    for (int c = 0; c < size(); ++c) {
      if (has(ofCells, c, kNotOurs)) drop(c);
      for (int k = starts_[c]; k < starts_[c + 1]; ++k) {
        if (has(ofPoints, points_[k], kHiddenPoint)) drop(c);
      }
    }
  }

  void requireEqualOrders(const Data& data) const {
    const Eigen::MatrixXd orders = data.cells->numbers("HigherOrderDegrees");
    for (int c = 0; orders.rows() == 3 && c < size(); ++c) {
      if (kinds_[c]->faces.empty()) continue;
      const CellForm form = kinds_[c]->faces.back().curved.form;
      if (form.isTriangle() ||
          (orders.col(c).head(kinds_[c]->dimension).array() == form.degree).all())
        continue;
      throw InputError(message("Cell ", c, " has different orders along its axes. Give it one."));
    }
  }

  Eigen::VectorXi points_;
  Eigen::VectorXi starts_;
  std::map<std::pair<int, int>, CellKind> known_;
  CellKind none_;
  std::vector<const CellKind*> kinds_;
};

// The faces of volume cells that no other VTK cell shares, as pairs of a cell and a face index.
std::set<std::pair<int, int>> findBoundary(CellList& cells, const Vectors& points) {
  bool hasVolume = false;
  for (int c = 0; c < cells.size(); ++c) hasVolume = hasVolume || cells[c].dimension == 3;
  if (!hasVolume) return {};
  const CoincidentPoints places(points);
  std::set<std::vector<int>> seen;
  std::map<std::vector<int>, std::pair<int, int>> users;
  for (int c = 0; c < cells.size(); ++c) {
    Interruption::poll();
    if (cells[c].dimension == 3 && !seen.insert(places.of(cells.pointsOf(c))).second) cells.drop(c);
    for (int k = 0; k < count(cells[c].faces); ++k) {
      const auto [user, isNew] =
          users.try_emplace(places.of(cells.pointsOf(c, cells[c].faces[k].corners)), c, k);
      if (!isNew) user->second = {-1, -1};
    }
  }
  std::set<std::pair<int, int>> boundary;
  for (const auto& [corners, user] : users) boundary.insert(user);
  return boundary;
}

void cutCurved(const LagrangeCell& cell, std::vector<Eigen::Vector3i>& triangles) {
  constexpr std::array<int, 18> kRoundNoMiddle{0, 1, 3, 1, 2, 4, 4, 7, 6,
                                               6, 5, 3, 1, 4, 6, 1, 6, 3};
  const Triangles parts = cell.weights.size() > 0
                              ? Triangles(Triangles::Map(kRoundNoMiddle.data(), 3, 6))
                              : latticeTriangles(cell.form);
  for (const auto& part : parts.colwise())
    triangles.emplace_back(cell.points[part[0]], cell.points[part[1]], cell.points[part[2]]);
}

void requireLengths(const Arrays& arrays, Index tuples, const char* place) {
  for (const std::string& name : arrays->names()) {
    const std::optional<ArrayStore::Shape> shape = arrays->shapeOf(name);
    if (!shape || shape->tuples == tuples) continue;
    throw InputError(message("The array '", name, "' has ", shape->tuples,
                             " rows. Give one for each ", "of the ", tuples, " ", place, "."));
  }
}

}  // namespace

CutMesh::CutMesh(Data given) : data(std::move(given)) {
  const DataArrays own = data.arrays();
  mesh.points = readStored(Arrays(data.shape), "Points", 3, own.pointCount);
  requirePointVectors(mesh.points, mesh.pointCount(), "The position");
  requireLengths(own.points, own.pointCount, "points");
  requireLengths(own.cells, own.cellCount, "cells");
  rounding =
      std::fmin(std::fmax(readStoredNumber(Arrays(data.shape), "Rounding"), kRounding), 1e-3);
  CellList all(data);
  const std::set<std::pair<int, int>> boundary = findBoundary(all, mesh.points);
  std::vector<Eigen::Vector3i> triangles;
  for (int c = 0; c < all.size(); ++c) {
    for (int k = 0; k < count(all[c].faces); ++k) {
      if (all[c].dimension == 3 && boundary.count({c, k}) == 0) continue;
      const CellKind::Face& face = all[c].faces[k];
      if (!face.curved.points.empty()) {
        LagrangeCell& cell = cells.emplace_back(face.curved);
        cell.points = all.pointsOf(c, cell.points);
        cell.firstTriangle = count(triangles);
        cutCurved(cell, triangles);
        cell.triangles = count(triangles) - cell.firstTriangle;
      } else if (std::vector<int> loop = all.pointsOf(c, face.corners); loop.size() == 3) {
        triangles.emplace_back(loop.data());
      } else {
        const std::vector<Eigen::Vector3i> parts = triangulatePolygon(mesh.points, std::move(loop));
        triangles.insert(triangles.end(), parts.begin(), parts.end());
      }
    }
    cellOfTriangle.resize(triangles.size(), c);
  }
  mesh.triangles = makeMesh({}, triangles).triangles;
}

}  // namespace stokeslet
