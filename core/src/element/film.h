// Finds the nodes that lie in the thin fluid films around contacts between surfaces.
#pragma once

#include <vector>

#include "element/element.h"

namespace stokeslet {

/// A shape function whose node faces, across a thin film of fluid, a surface or wall that its own
/// part of the surface touches.
struct FilmShape {
  int cell;
  int shape;
  double spacing;  ///< the local node spacing
  double gap;      ///< the film's thickness, in multiples of `spacing`
  double weight;   ///< 1 where the two sides are parallel, and 0 in an open wedge
};

/// All such shape functions whose `gap` is below `widest`, in the order of their elements.
std::vector<FilmShape> shapesInFilms(const Element& element, double widest);

}  // namespace stokeslet
