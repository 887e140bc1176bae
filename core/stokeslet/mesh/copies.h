#pragma once

#include <optional>

#include "stokeslet/mesh/combine.h"
#include "stokeslet/mesh/placement.h"

namespace stokeslet {

/// The bodies of some inputs, as copies of a few shapes that were moved, turned and resized.
struct Copies {
  /// It is a run of an input's points and triangles, in the order of its shape's.
  struct Copy {
    int shape;
    int input;
    int firstPoint;
    int firstTriangle;
    Placement placement;
  };

  std::vector<SurfaceInput> shapes;  ///< each round its own origin
  std::vector<Copy> bodies;
};

/// Copies match to within the rounding of their points. Nothing if there are fewer than `least`
/// bodies, or if an input cannot be taken apart without being repaired.
std::optional<Copies> findCopies(const std::vector<const SurfaceInput*>& inputs, int least,
                                 bool ofAnySize);

}  // namespace stokeslet
