#pragma once

#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/mesh/relief.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// The velocities by which a flow misses its boundary conditions on the true shape. The flow that
/// they would drive is its error. The causes tend to cancel, so each is kept apart.
struct Defects {
  /// `velocity` (3 × points) is what the surface should have, and `tolerance` is that of the solve.
  Defects(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
          const Relief& relief, double tolerance, const Progress& progress, const Ranks& ranks);

  /// For each cause, 3 × 3m: at each corner, the velocity times a third of the triangle's area.
  std::vector<Vectors> causes;
  /// This many causes come first and are the mesh's: the velocity that is missed between the nodes,
  /// the facets' standing off the shape, and, if there are sharp creases, what is missed at them.
  /// The others are doubts that no refinement removes.
  int ofMesh = 0;
  /// For each triangle, the size of the velocity that is missed.
  Eigen::VectorXd residual;
  /// How many times stronger the density is than its speeds would need round a sphere: large
  /// where it holds a pressure.
  double cancellation = 1;

  /// For each triangle, the size of the work of a density (3 × 3m) against one cause.
  Eigen::VectorXd workOf(const Vectors& densities, int cause) const;
};

}  // namespace stokeslet
