#pragma once

#include "stokeslet/mesh/copies.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/problem/fluid.h"
#include "stokeslet/problem/options.h"

namespace stokeslet {

/// A problem's inputs, taken apart into rigid bodies that are copies of a few shapes.
struct CrowdInputs {
  Copies copies;
  std::vector<std::shared_ptr<const CombinedSurface>> repaired;  ///< for each shape

  // For each body.
  std::vector<BodyMotion> motions;
  std::vector<Vectors> surfaceVelocities;  ///< on its shape's points and in its frame, or empty

  /// For each input. Only a rank that is to hold the whole surface has them.
  std::vector<Vectors> points;

  int bodyCount() const { return count(copies.bodies); }
};

/// Whether this rank is to hold the whole surface of many bodies.
inline bool holdsSurface(const SolveOptions& options) {
  return options.surfaceOnAllRanks || options.ranks.rank() == 0;
}

/// Null if they are fewer than `least`, or if the problem is not one of separate rigid bodies, each
/// of which is sound. The solve of the whole surface then deals with it, or says what is wrong.
std::shared_ptr<const CrowdInputs> takeApart(const std::vector<Body>& inputs, const Fluid& fluid,
                                             const SolveOptions& options, int least);

/// The same for one solve, which gains only from many copies.
std::shared_ptr<const CrowdInputs> takeApartIfMany(const std::vector<Body>& inputs,
                                                   const Fluid& fluid, const SolveOptions& options);

}  // namespace stokeslet
