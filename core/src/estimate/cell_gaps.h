#pragma once

#include "domain/domain.h"
#include "geometry/mesh/surface.h"

namespace stokeslet {

/// The least and greatest width of the fluid gap in front of a curved element. Widths are capped at
/// the element's length.
struct CellGaps {
  /// Measures the gap to the domain's boundary and to other surfaces. With `withItsOwn`, facing
  /// parts of the element's own surface count too. Parts in contact move as one and drive no flow
  /// through their gap, so that gap counts only with `withTouches`.
  CellGaps(const Surface& surface, int cell, const Domain& domain, bool withItsOwn,
           bool withTouches = false);

  double least;
  double greatest;
};

}  // namespace stokeslet
