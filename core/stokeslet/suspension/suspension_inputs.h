// Decides whether a problem suits the suspension solver, and splits its inputs into rigid bodies.
#pragma once

#include "stokeslet/geometry/mesh/copies.h"
#include "stokeslet/physics/body.h"
#include "stokeslet/physics/fluid.h"
#include "stokeslet/physics/options.h"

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

  /// The points of each input. Empty unless this MPI rank `holdsSurface`.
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

/// Whether this MPI rank should hold the whole surface of a suspension.
inline bool holdsSurface(const SolveOptions& options) {
  return options.surfaceOnAllRanks || options.ranks.rank() == 0;
}

/// Whether a failed suspension solve may be retried on the whole surface, whose preconditioner
/// resolves the gaps. It may not under MPI, where only some ranks may have failed.
inline bool mayTryWholeSurface(const SolveOptions& options) {
  return options.solver != SolverKind::ByBody && options.ranks.size() == 1;
}

/// Splits the inputs into copies of a few shapes. Null if there are fewer than `least` bodies, or
/// if the problem does not consist of separate rigid bodies with valid meshes. The whole-surface
/// solver then handles the problem, or reports what is wrong.
std::shared_ptr<const SuspensionInputs> splitIntoCopies(const std::vector<Body>& inputs,
                                                        const Fluid& fluid,
                                                        const SolveOptions& options, int least);

/// Like `splitIntoCopies`, but for a single solve, which benefits only if there are many copies.
std::shared_ptr<const SuspensionInputs> splitIntoCopiesIfMany(const std::vector<Body>& inputs,
                                                              const Fluid& fluid,
                                                              const SolveOptions& options);

}  // namespace stokeslet
