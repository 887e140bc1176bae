#pragma once

#include "stokeslet/scene/scene.h"

namespace stokeslet {

/// The Darcy permeability of a periodic cell whose bodies are fixed.
struct Permeability {
  std::shared_ptr<const CombinedSurface> origin;
  /// Mean velocity = −tensor × mean pressure gradient / viscosity. The tensor is zero along any
  /// direction that is closed to flow.
  Mat3 tensor = Mat3::Zero();
  double porosity = 1;
  /// The relative size of the computed antisymmetric part. `tensor` keeps only the symmetric part.
  double asymmetry = 0;
  /// Every body's entry is the relative error of the whole tensor, along its worst direction.
  ErrorEstimate error;
  SolverReport report;
  Warnings warnings;
};

/// The permeability of a scene of fixed bodies in a periodic fluid that has unit viscosity and no
/// drive. The result's `origin` and `porosity` are left to `setOrigin`.
Permeability permeabilityOn(const std::shared_ptr<const Scene>& scene, const Fluid& fluid,
                            bool estimates, const Progress& progress);
/// The permeability of a surface whose fluid is all in closed pores, which is 0.
Permeability permeabilityOfClosedPores(std::shared_ptr<const CombinedSurface> combined,
                                       bool estimates);
void setOrigin(std::shared_ptr<const CombinedSurface> combined, Permeability& permeability);
/// A warning if the error estimate exceeds 2%.
Warnings largeErrorWarning(const Permeability& permeability);

}  // namespace stokeslet
