#include "element/touch_regularization.h"

#include <algorithm>
#include <cmath>

#include "element/film.h"

namespace stokeslet {

TouchRegularization::TouchRegularization(const Element& element) {
  // A leak ten times smaller would halve its error, but would let noise into the error estimates.
  constexpr double kNarrow = 0.3;
  for (const FilmShape& film : shapesInFilms(element, kNarrow)) {
    Leak& leak =
        leaks_.try_emplace(element.nodeOfShape()[film.shape], Leak{film.cell, 0}).first->second;
    // The flux through a film scales as the cube of its thickness.
    leak.mobility += film.weight * (std::pow(kNarrow, 3) - std::pow(film.gap, 3)) *
                     element.shapeAreas()[film.shape] / film.spacing;
  }
}

void TouchRegularization::add(const int* targetNodes, int used, const ColumnSet& columns,
                              BlockRow& blocks) const {
  for (int lane = 0; lane < used && !leaks_.empty(); ++lane) {
    const auto found = leaks_.find(targetNodes[lane]);
    if (found == leaks_.end()) continue;
    const Leak& leak = found->second;
    const auto isItsOwn = [&](const TriangleColumns& own) { return own.triangle == leak.cell; };
    if (std::none_of(columns.triangles.begin(), columns.triangles.end(), isItsOwn) &&
        std::find(columns.cells.begin(), columns.cells.end(), leak.cell) == columns.cells.end())
      continue;
    const auto column = std::find(columns.nodes.begin(), columns.nodes.end(), found->first);
    BlockTile& tile = blocks.symmetric[column - columns.nodes.begin()];
    for (const int diagonal : {0, 1, 2}) tile[diagonal * kLanes + lane] += leak.mobility;
  }
}

}  // namespace stokeslet
