#pragma once

#include <vector>

#include "stokeslet/element/element.h"

namespace stokeslet {

/// A shape function whose node faces what its part touches, across a thin film of fluid.
struct FilmShape {
  int cell;
  int shape;
  double spacing;  ///< of the nodes there
  double gap;      ///< in multiples of that
  double weight;   ///< 1 where the two sides are parallel, and 0 in an open wedge
};

/// All those with a gap below `widest`, in the order of their cells.
std::vector<FilmShape> shapesInFilms(const Element& element, double widest);

}  // namespace stokeslet
