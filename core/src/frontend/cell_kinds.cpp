#include "frontend/cell_kinds.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>

#include "base/cell_points.h"
#include "io/node_order.h"

namespace stokeslet {
namespace {

using Lattice = std::vector<Eigen::Vector3i>;

struct Family {
  std::optional<CellShape> shape;  // none for a pyramid
  std::string_view faces;          // the corners of each face, oriented outward
  // Each VTK type's number and point count. A count of 0 means that the type has arbitrary order.
  std::array<std::array<int, 2>, 4> types;
};

constexpr std::array<Family, 6> kFamilies{{
    {CellShape::Triangle, "012", {{{5, 3}, {22, 6}, {69, 0}}}},
    {CellShape::Quad, "0123", {{{9, 4}, {23, 8}, {28, 9}, {70, 0}}}},
    {CellShape::Tetrahedron, "013 123 203 021", {{{10, 4}, {24, 10}, {71, 0}}}},
    {CellShape::Hexahedron,
     "0473 1265 0154 3762 0321 4567",
     {{{12, 8}, {25, 20}, {29, 27}, {72, 0}}}},
    {CellShape::Prism, "012 354 0341 1452 2530", {{{13, 6}, {26, 15}, {32, 18}, {73, 0}}}},
    {std::nullopt, "0321 014 124 234 304", {{{14, 5}, {27, 13}}}},
}};

Lattice nodesOf(const Family& family, int order) {
  if (family.shape) return latticeOf(*family.shape, order, Numbering::Vtk);
  Lattice nodes{{0, 0, 0}, {order, 0, 0}, {order, order, 0}, {0, order, 0}, {0, 0, order}};
  for (int k = 0; order == 2 && k < 8; ++k)
    nodes.emplace_back((nodes[k % 4] + nodes[k < 4 ? (k + 1) % 4 : 4]) / 2);
  return nodes;
}

// An eight-node (serendipity) quadrilateral interpolates its centre node from the other nodes.
void fillMiddle(CellFaces::Face& face) {
  LagrangeCell& cell = face.curved;
  cell.points.erase(cell.points.begin() + 4);
  cell.weights = Eigen::MatrixXd::Zero(8, 9);
  for (int k = 0; k < 8; ++k) {
    const int place = k < 4 ? k : k + 1;
    cell.weights(k, place) = 1;
    cell.weights(k, 4) = place % 2 == 0 ? -0.25 : 0.5;
  }
  face.triangles.clear();
  for (const int k : {0, 1, 3, 1, 2, 4, 4, 7, 6, 6, 5, 3, 1, 4, 6, 1, 6, 3})
    face.triangles.push_back(cell.points[k]);
}

CellFaces::Face faceOf(std::string_view word, const Lattice& nodes, int order, bool isCurved) {
  CellFaces::Face face;
  for (const char digit : word) face.corners.push_back(digit - '0');
  if (!isCurved) return face;
  const CellForm form{count(face.corners), order};
  const Eigen::Vector3i& start = nodes[face.corners[0]];
  const Eigen::Vector3i u = (nodes[face.corners[1]] - start) / order;
  const Eigen::Vector3i v = (nodes[face.corners.back()] - start) / order;
  face.curved.form = form;
  for (int j = 0; j <= order; ++j) {
    for (int i = 0; i < form.rowLength(j); ++i) {
      const auto node = std::find(nodes.begin(), nodes.end(), start + i * u + j * v);
      face.curved.points.push_back(static_cast<int>(node - nodes.begin()));
    }
  }
  const Triangles parts = latticeTriangles(form);
  for (const int k : parts.reshaped()) face.triangles.push_back(face.curved.points[k]);
  if (order == 2 && face.curved.points[4] == count(nodes)) fillMiddle(face);
  return face;
}

std::optional<CellFaces> kindIn(const Family& family, int points, bool anyOrder) {
  int order = 1;
  while (order < kHighestOrder && count(nodesOf(family, order)) < points) ++order;
  Lattice nodes = nodesOf(family, order);
  if (anyOrder && count(nodes) != points) return std::nullopt;
  nodes.resize(points);
  CellFaces kind{family.faces.size() > 4 ? 3 : 2};
  for (std::size_t at = 0; at < family.faces.size(); at += kind.faces.back().corners.size() + 1)
    kind.faces.push_back(faceOf(family.faces.substr(at, family.faces.find(' ', at) - at), nodes,
                                order, anyOrder || order > 1));
  return kind;
}

std::optional<CellFaces> flatKind(int type, int points) {
  constexpr int kStrip = 6;
  constexpr int kPolygon = 7;
  constexpr int kPixel = 8;
  constexpr int kVoxel = 11;
  constexpr std::array<int, 9> kPointsAndLines{0, 1, 2, 3, 4, 21, 35, 68, 75};
  if (std::count(kPointsAndLines.begin(), kPointsAndLines.end(), type) > 0) return CellFaces();
  CellFaces kind{2};
  if (type == kStrip) {
    for (int i = 0; i + 2 < points; ++i) kind.faces.push_back({{i + i % 2, i + 1 - i % 2, i + 2}});
  } else if (type == kPolygon) {
    std::vector<int> loop(points);
    std::iota(loop.begin(), loop.end(), 0);
    if (points > 2) kind.faces.push_back({loop});
  } else if ((type == kPixel && points == 4) || (type == kVoxel && points == 8)) {
    kind = kindIn(kFamilies[type == kPixel ? 1 : 3], points, false).value_or(kind);
    for (CellFaces::Face& face : kind.faces) {
      for (int& corner : face.corners) corner ^= corner / 2 % 2;
    }
  } else {
    return std::nullopt;
  }
  return kind;
}

}  // namespace

std::optional<CellFaces> kindOfCell(int type, int points) {
  for (const Family& family : kFamilies) {
    for (const auto& [number, size] : family.types) {
      if (number == type && type != 0 && (size == 0 || size == points))
        return kindIn(family, points, size == 0);
    }
  }
  return flatKind(type, points);
}

}  // namespace stokeslet
