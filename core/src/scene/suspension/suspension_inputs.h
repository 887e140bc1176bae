// Splits a problem's inputs into rigid bodies that are copies of a few shapes.
#pragma once

#include "geometry/mesh/combine.h"
#include "geometry/mesh/copies.h"
#include "stokeslet/body.h"
#include "stokeslet/fluid.h"
#include "stokeslet/space.h"
#include "stokeslet/types.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// A problem's inputs, split into rigid bodies that are copies of a few shapes.
struct SuspensionInputs {
  Copies copies;
  std::optional<Periods> periods;
  std::vector<std::shared_ptr<const CombinedSurface>> repaired;  ///< for each shape

  // These have one entry per body.
  std::vector<BodyMotion> motions;
  /// At the points of the body's shape and in the body frame; or empty.
  std::vector<Vectors> surfaceVelocities;

  /// The points of each input. Empty unless this MPI rank holds the whole surface.
  std::vector<Vectors> points;

  /// Whether all bodies are fixed in a periodic cell, so that the flow bypasses their narrow gaps.
  bool isPorousSolid() const;
  /// A rough estimate of the total drag on the bodies in a periodic cell, for a unit mean velocity
  /// and unit viscosity.
  struct Drag {
    double alone;  ///< without hydrodynamic interactions
    double hindered;
  };
  Drag dragInCell() const;
  /// In a periodic cell, the flows of all the bodies cancel down to the mean flow. This is the
  /// factor, at least 1, by which summation errors are amplified in the mean drag. For a single
  /// body they are amplified about ten times more.
  double cancellation() const;
  int bodyCount() const { return count(copies.bodies); }
};

/// Repairs the shapes of some copies of `inputs`. Null unless the problem consists of separate
/// rigid bodies, each with a sound mesh. `keepsPoints` is whether this MPI rank will hold the whole
/// surface.
std::shared_ptr<const SuspensionInputs> describeCopies(Copies copies,
                                                       const std::vector<Body>& inputs,
                                                       const Fluid& fluid, bool keepsPoints);

}  // namespace stokeslet
