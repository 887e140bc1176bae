#pragma once

#include "stokeslet/solve/set_up.h"

namespace stokeslet {

struct ReciprocalErrors;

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

  /// From the force that a unit mean velocity along each of some open ways gives along each, at
  /// unit viscosity. Returns the symmetric part of those.
  Eigen::MatrixXd setTensor(const Eigen::MatrixXd& forces, const Vectors& ways, double volume);
  void setError(const ReciprocalErrors& errors, const SolveOptions& options);
  /// It sets the porosity too.
  void setOrigin(std::shared_ptr<const CombinedSurface> combined);
};

/// The bodies' motions play no part.
Permeability permeabilityOfMesh(const std::vector<Body>& bodies, const Periods& periods,
                                const SolveOptions& options = {}, const Progress& progress = {});

/// The same on a surface that is repaired already.
Permeability permeabilityOn(const std::shared_ptr<const CombinedSurface>& combined,
                            const SolveOptions& options, const Progress& progress);

std::vector<Body> heldStill(std::vector<Body> bodies);

/// Throws an InputError unless there are bodies that a cell could hold.
void requireSolids(const std::vector<Body>& bodies);

/// Of unit viscosity, and with no drive.
Fluid fluidIn(const Periods& periods);

}  // namespace stokeslet
