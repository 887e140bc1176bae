#include "stokeslet/io/gmsh_elements.h"

#include <map>

namespace stokeslet {

const GmshElement* findGmshElement(std::int64_t type) {
  static const std::map<std::int64_t, GmshElement> kElements{
      // A point, and lines of orders 1 to 5.
      {15, {1, 1}},
      {1, {3, 2}},
      {8, {21, 3}},
      {26, {68, 4}},
      {27, {68, 5}},
      {28, {68, 6}},
      // Triangles of orders 1 to 5.
      {2, {5, 3}},
      {9, {22, 6}},
      {21, {69, 10}},
      {23, {69, 15}},
      {25, {69, 21}},
      // Quads of orders 1 to 3.
      {3, {9, 4}},
      {16, {23, 8}},
      {10, {28, 9}},
      {36, {70, 16, {0, 1, 2, 3, 4, 5, 6, 7, 9, 8, 11, 10, 12, 13, 15, 14}}},
      // Tetrahedra, hexahedra, prisms and pyramids of orders 1 and 2.
      {4, {10, 4}},
      {11, {24, 10, {0, 1, 2, 3, 4, 5, 6, 7, 9, 8}}},
      {5, {12, 8}},
      {17, {25, 20, {0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15}}},
      {12, {29, 27, {0,  1,  2,  3,  4,  5,  6,  7,  8,  11, 13, 9,  16, 18,
                     19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26}}},
      {6, {13, 6, {0, 2, 1, 3, 5, 4}}},
      {18, {26, 15, {0, 2, 1, 3, 5, 4, 7, 9, 6, 13, 14, 12, 8, 11, 10}}},
      {13, {32, 18, {0, 2, 1, 3, 5, 4, 7, 9, 6, 13, 14, 12, 8, 11, 10, 16, 17, 15}}},
      {7, {14, 5}},
      {19, {27, 13, {0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12}}},
      {14, {27, 14, {0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12}}}};
  const auto found = kElements.find(type);
  return found == kElements.end() ? nullptr : &found->second;
}

}  // namespace stokeslet
