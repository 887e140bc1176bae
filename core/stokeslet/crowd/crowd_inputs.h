#pragma once

#include "stokeslet/mesh/copies.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/problem/fluid.h"
#include "stokeslet/problem/options.h"

namespace stokeslet {

/// A problem's inputs, taken apart into rigid bodies that are copies of a few shapes.
struct CrowdInputs {
  Copies copies;
  std::optional<Periods> periods;
  std::vector<std::shared_ptr<const CombinedSurface>> repaired;  ///< for each shape

  // For each body.
  std::vector<BodyMotion> motions;
  std::vector<Vectors> surfaceVelocities;  ///< on its shape's points and in its frame, or empty

  /// For each input. Only a rank that is to hold the whole surface has them.
  std::vector<Vectors> points;

  /// Whether all are held in a periodic cell, so that the flow goes round their narrow gaps.
  bool isPorousSolid() const;
  /// Roughly what holds the bodies in their cell against a unit mean velocity, at unit viscosity.
  struct Drag {
    double alone;  ///< if none felt another
    double hindered;
  };
  Drag dragInCell() const;
  /// In a cell, the flows of all the bodies cancel down to the mean. The errors of their sums grow
  /// so many times in the mean drag, and about ten times more at one body. It is at least 1.
  double cancellation() const;
  int bodyCount() const { return count(copies.bodies); }
};

/// Whether this rank is to hold the whole surface of many bodies.
inline bool holdsSurface(const SolveOptions& options) {
  return options.surfaceOnAllRanks || options.ranks.rank() == 0;
}

/// After a solve by body has failed, since the whole surface's preconditioner sees the gaps. Ranks
/// may not all have failed.
inline bool mayTryWholeSurface(const SolveOptions& options) {
  return options.solver != SolverKind::ByBody && options.ranks.size() == 1;
}

/// Null if they are fewer than `least`, or if the problem is not one of separate rigid bodies, each
/// of which is sound. The solve of the whole surface then deals with it, or says what is wrong.
std::shared_ptr<const CrowdInputs> takeApart(const std::vector<Body>& inputs, const Fluid& fluid,
                                             const SolveOptions& options, int least);

/// The same for one solve, which gains only from many copies.
std::shared_ptr<const CrowdInputs> takeApartIfMany(const std::vector<Body>& inputs,
                                                   const Fluid& fluid, const SolveOptions& options);

}  // namespace stokeslet
