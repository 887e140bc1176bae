#pragma once

#include "stokeslet/solve/set_up.h"

namespace stokeslet {

/// How easily fluid flows through a periodic cell whose bodies are held still.
struct Permeability {
  std::shared_ptr<const CombinedSurface> origin;
  /// Mean velocity = −tensor × mean pressure gradient / viscosity. It is zero along any direction
  /// in which there is no way through.
  Mat3 tensor = Mat3::Zero();
  double porosity = 1;
  double asymmetry =
      0;  ///< relative, of what the mesh gave, of which `tensor` is the symmetric part
  /// Each body has that of the whole tensor: relative, along the worst direction.
  ErrorEstimate error;
  SolverReport report;
  Warnings warnings;
};

/// The bodies' motions play no part.
Permeability computePermeability(const std::vector<Body>& bodies, const Periods& periods,
                                 const SolveOptions& options = {}, const Progress& progress = {});

/// The same on a surface that is repaired already.
Permeability permeabilityOn(const std::shared_ptr<const CombinedSurface>& combined,
                            const SolveOptions& options, const Progress& progress);

/// Throws an InputError unless there are bodies that a cell could hold.
void requireSolids(const std::vector<Body>& bodies);

/// Of unit viscosity, and with no drive.
Fluid fluidIn(const Periods& periods);

}  // namespace stokeslet
