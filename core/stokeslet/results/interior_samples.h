#pragma once

#include <vector>

#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// A few points in the space that a shell encloses, away from the surface, over which to average a
/// pressure. The choice does not depend on how the mesh is placed, scaled or numbered.
struct InteriorSamples {
  InteriorSamples(const Surface& surface, int shell);

  Vectors points;
  Eigen::VectorXd depths;   ///< each point is at least this far from the surface
  Eigen::VectorXd weights;  ///< they sum to 1, and favour the deep points
};

}  // namespace stokeslet
