#pragma once

#include <vector>

#include "geometry/mesh/surface.h"

namespace stokeslet {

/// A few points in the volume that a closed surface (shell) encloses, away from the surface, over
/// which to average a pressure. The choice does not depend on the mesh's position, scale or
/// numbering.
struct InteriorSamples {
  InteriorSamples(const Surface& surface, int shell);

  Vectors points;
  Eigen::VectorXd depths;   ///< each point is at least this far from the surface
  Eigen::VectorXd weights;  ///< sum to 1, and favour the points far from the surface
};

}  // namespace stokeslet
