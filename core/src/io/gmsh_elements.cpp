#include "io/gmsh_elements.h"

#include <algorithm>
#include <map>

#include "io/node_order.h"

namespace stokeslet {
namespace {

using GmshElements = std::map<std::int64_t, GmshElement>;

// `types` lists Gmsh's type numbers for orders 3 and up.
void addLagrangeCells(CellShape shape, int vtkType, const std::vector<int>& types,
                      GmshElements& elements) {
  for (int i = 0; i < count(types); ++i) {
    const std::vector<Eigen::Vector3i> given = latticeOf(shape, i + 3, Numbering::Gmsh);
    GmshElement& element = elements[types[i]] = {vtkType, count(given), {}};
    for (const Eigen::Vector3i& place : latticeOf(shape, i + 3, Numbering::Vtk)) {
      element.order.push_back(
          static_cast<int>(std::find(given.begin(), given.end(), place) - given.begin()));
    }
  }
}

GmshElements listGmshElements() {
  GmshElements elements{
      // A point; lines, triangles and quads of orders 1 and 2.
      {15, {1, 1}},
      {1, {3, 2}},
      {8, {21, 3}},
      {2, {5, 3}},
      {9, {22, 6}},
      {3, {9, 4}},
      {16, {23, 8}},
      {10, {28, 9}},
      // Tetrahedra, hexahedra, prisms and pyramids of orders 1 and 2.
      {4, {10, 4}},
      {11, {24, 10, {0, 1, 2, 3, 4, 5, 6, 7, 9, 8}}},
      {5, {12, 8}},
      {17, {25, 20, {0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15}}},
      {12, {29, 27, {0,  1,  2,  3,  4,  5,  6,  7,  8,  11, 13, 9,  16, 18,
                     19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26}}},
      {6, {13, 6, {0, 2, 1, 3, 5, 4}}},
      {18, {26, 15, {0, 2, 1, 3, 5, 4, 7, 9, 6, 13, 14, 12, 8, 11, 10}}},
      {13, {32, 18, {0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11, 15, 17, 16}}},
      {7, {14, 5}},
      {19, {27, 13, {0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12}}},
      {14, {27, 14, {0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12}}}};
  addLagrangeCells(CellShape::Line, 68, {26, 27, 28, 62, 63, 64, 65, 66}, elements);
  addLagrangeCells(CellShape::Triangle, 69, {21, 23, 25, 42, 43, 44, 45, 46}, elements);
  addLagrangeCells(CellShape::Quad, 70, {36, 37, 38, 47, 48, 49, 50, 51}, elements);
  addLagrangeCells(CellShape::Tetrahedron, 71, {29, 30, 31, 71, 72, 73, 74, 75}, elements);
  addLagrangeCells(CellShape::Hexahedron, 72, {92, 93, 94, 95, 96, 97, 98}, elements);
  addLagrangeCells(CellShape::Prism, 73, {90, 91, 106, 107, 108, 109, 110}, elements);
  return elements;
}

}  // namespace

int GmshElement::dimension() const {
  const auto isOneOf = [&](std::initializer_list<int> types) {
    return std::find(types.begin(), types.end(), vtkType) != types.end();
  };
  if (vtkType == 1) return 0;
  if (isOneOf({3, 21, 68})) return 1;
  return isOneOf({5, 9, 22, 23, 28, 69, 70}) ? 2 : 3;
}

const GmshElement* findGmshElement(std::int64_t type) {
  static const GmshElements kElements = listGmshElements();
  const auto found = kElements.find(type);
  return found == kElements.end() ? nullptr : &found->second;
}

}  // namespace stokeslet
