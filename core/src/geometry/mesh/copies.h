#pragma once

#include <optional>

#include "geometry/mesh/combine.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The bodies of some inputs, as translated, rotated and scaled copies of a few reference shapes.
struct Copies {
  /// One body: a contiguous range of an input's points and triangles, in the same order as those of
  /// its reference shape.
  struct Copy {
    int shape;
    int input;
    int firstPoint;
    int firstTriangle;
    Placement placement;
  };

  std::vector<SurfaceInput> shapes;  ///< the reference shapes, each centred on its own origin
  std::vector<Copy> bodies;
};

/// Finds the bodies that are copies of one another, to within the rounding error of their points.
/// With `ofAnySize` they may differ in scale. Returns nothing if there are fewer than `least`
/// bodies, or if an input cannot be split into bodies without being repaired.
std::optional<Copies> findCopies(const std::vector<const SurfaceInput*>& inputs, int least,
                                 bool ofAnySize);

}  // namespace stokeslet
