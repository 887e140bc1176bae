#include "io/node_order.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <tuple>

namespace stokeslet {
namespace {

using Lattice = std::vector<Eigen::Vector3i>;

// Corners come first, then the interior nodes of each edge, of each face, and of the cell. Each
// word in the strings gives a corner's coordinates, or the corners of an edge or a face.
struct CellLayout {
  std::string_view corners;
  std::array<std::string_view, 2> edgesAndFaces;  // for each numbering
  int shrink;  // the cell's order minus that of the lattice of its interior nodes
};

constexpr std::array<CellLayout, 6> kLayouts{{
    {"000 100", {"01", "01"}, 0},
    {"000 100 010", {"01 12 20 012", "01 12 20 012"}, 0},
    {"000 100 110 010", {"01 12 23 30 0123", "01 12 32 03 0123"}, 0},
    {"000 100 010 001",
     {"01 12 20 30 32 31 021 013 032 312", "01 12 20 03 13 23 013 231 032 021"},
     4},
    {"000 100 110 010 001 101 111 011",
     {"01 03 04 12 15 23 26 37 45 47 56 67 0321 0154 0473 1265 2376 4567",
      "01 12 32 03 45 56 76 47 04 15 26 37 0374 1265 0154 3267 0123 4567"},
     2},
    {"000 100 010 001 101 011",
     {"01 02 03 12 14 25 34 35 45 021 345 0143 0352 1254",
      "01 12 20 34 45 53 03 14 25 012 345 0143 1254 2035"},
     3},
}};

std::vector<std::string_view> wordsOf(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0; start < text.size(); start += words.back().size() + 1)
    words.push_back(text.substr(start, text.find(' ', start) - start));
  return words;
}

// VTK numbers the interior of a triangle or a tetrahedron recursively, as a smaller cell of the
// same shape, and the interior of other cells row by row.
Lattice inRowsIf(bool wanted, Lattice nodes) {
  if (!wanted) return nodes;
  std::sort(nodes.begin(), nodes.end(), [](const auto& a, const auto& b) {
    return std::tie(a[2], a[1], a[0]) < std::tie(b[2], b[1], b[0]);
  });
  return nodes;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): as deep as the order
std::vector<Eigen::Vector3i> latticeOf(CellShape shape, int order, Numbering numbering) {
  if (order <= 0) return Lattice(order == 0 ? 1 : 0, Eigen::Vector3i::Zero());
  const CellLayout& layout = kLayouts[static_cast<int>(shape)];
  const bool rows = numbering == Numbering::Vtk && shape != CellShape::Triangle &&
                    shape != CellShape::Tetrahedron;
  Lattice corners;
  Lattice nodes;
  for (const std::string_view word : wordsOf(layout.corners)) {
    corners.emplace_back(word[0] - '0', word[1] - '0', word[2] - '0');
    nodes.emplace_back(order * corners.back());
  }
  for (const std::string_view word : wordsOf(layout.edgesAndFaces[static_cast<int>(numbering)])) {
    const Eigen::Vector3i& start = corners[word[0] - '0'];
    const Eigen::Vector3i u = corners[word[1] - '0'] - start;
    const Eigen::Vector3i v = corners[word.back() - '0'] - start;
    if (word.size() == 2) {
      for (int i = 1; i < order; ++i) nodes.emplace_back(order * start + i * u);
      continue;
    }
    const Lattice face = word.size() == 3 ? latticeOf(CellShape::Triangle, order - 3, numbering)
                                          : latticeOf(CellShape::Quad, order - 2, numbering);
    for (const Eigen::Vector3i& at : inRowsIf(rows, face))
      nodes.emplace_back(order * start + (at[0] + 1) * u + (at[1] + 1) * v);
  }
  if (layout.shrink == 0) return nodes;
  Lattice inner;
  if (shape == CellShape::Prism) {
    for (const Eigen::Vector3i& at : latticeOf(CellShape::Triangle, order - 3, numbering)) {
      for (const Eigen::Vector3i& level : latticeOf(CellShape::Line, order - 2, numbering))
        inner.emplace_back(at[0], at[1], level[0]);
    }
  } else {
    inner = latticeOf(shape, order - layout.shrink, numbering);
  }
  for (const Eigen::Vector3i& at : inRowsIf(rows, inner)) nodes.emplace_back(at.array() + 1);
  return nodes;
}

}  // namespace stokeslet
