#pragma once

#include "stokeslet/domain/domain.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// How wide the fluid is in front of a curved cell. More than the cell's length counts as that.
struct CellGaps {
  /// Up to the domain's edge and to other surfaces; `withItsOwn` also to what faces it on its own.
  /// Parts that touch move as one and drive nothing through their gap, so it counts only
  /// `withTouches`.
  CellGaps(const Surface& surface, int cell, const Domain& domain, bool withItsOwn,
           bool withTouches = false);

  double least;
  double greatest;
};

}  // namespace stokeslet
