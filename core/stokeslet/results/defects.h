#pragma once

#include <optional>
#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/mesh/combine.h"
#include "stokeslet/problem/flow.h"
#include "stokeslet/results/surface_velocities.h"

namespace stokeslet {

/// The velocities by which a flow misses its boundary conditions on the true shape. The flow that
/// they would drive is its error. The causes tend to cancel, so each is kept apart.
struct Defects {
  /// For each cause, the integral of the velocity against each shape function.
  std::vector<Vectors> causes;
  /// This many causes come first and are the mesh's. The others are doubts that no refinement
  /// removes.
  int ofMesh = 0;
  /// For each cell, the size of the velocity that is missed.
  Eigen::VectorXd residual;
  /// As in ErrorEstimate.
  Eigen::Matrix2Xd roughness;
  /// How many times stronger the density is than its speeds would need round a sphere: large
  /// where it holds a pressure.
  double cancellation = 1;
  /// To which the flows that they drive must be solved.
  double tolerance = 0;

  /// Empty, or for each cell with a rim on the wall, how much the area of its body's base is off:
  /// by the mesh, and by doubts.
  Eigen::Matrix2Xd footprint;

  /// A row for each body and a column for each cause: the volume that the true shape adds.
  Eigen::MatrixXd volumes;
  /// The cause that is the distance between flat triangles and the true shape, if there is one.
  std::optional<int> ofFacets;

  /// For each cell, the size of the work of a density on the cells against one cause.
  Eigen::VectorXd workOf(const Cells& cells, const Vectors& densities, int cause) const;
};

// In these, `velocity` (3 × points) is what the surface should have, and `tolerance` is that of the
// solve.

/// The mesh's causes are the velocity that is missed between the nodes, the facets' standing off
/// the shape, and, if there are sharp creases, what is missed at them.
Defects facetDefects(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
                     const Relief& relief, double tolerance, SurfaceProbe& found,
                     const Progress& progress);

/// The mesh's causes are the part of the missed velocity that the density could take up, and a
/// stand-in for the part that it could not.
Defects curvedDefects(const Flow& flow, const Vectors& velocity, const CurvedOrigin& origin,
                      double tolerance, SurfaceProbe& found, const Progress& progress);

/// The ratio of the speed that a body's forces would give a sphere, to the greatest speed there is.
double forcesOverSpeeds(const Flow& flow, const Vectors& velocity);
/// For each body, the volume that these heights add, one over each cell of its closed surfaces.
Eigen::VectorXd volumesUnder(const Element& element, const Eigen::VectorXd& heights);

/// What the points do besides moving with their body, or nothing if that is mere rounding.
std::optional<Vectors> slipOf(const Flow& flow, const Vectors& velocity);

}  // namespace stokeslet
