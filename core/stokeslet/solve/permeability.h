#pragma once

#include "stokeslet/solve/set_up.h"

namespace stokeslet {

struct ReciprocalErrors;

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

  /// Sets `tensor` and `asymmetry`. `directions` are the open directions, and `forces(i, j)` is the
  /// force along direction i for a unit mean velocity along direction j, at unit viscosity. Returns
  /// the symmetric part of `forces`.
  Eigen::MatrixXd setTensor(const Eigen::MatrixXd& forces, const Vectors& directions,
                            double volume);
  void setError(const ReciprocalErrors& errors, const SolveOptions& options);
  /// Sets `origin` and `porosity`.
  void setOrigin(std::shared_ptr<const CombinedSurface> combined);
};

/// Computes the permeability on the meshes as given. The bodies' motions are ignored.
Permeability permeabilityOfMesh(const std::vector<Body>& bodies, const Periods& periods,
                                const SolveOptions& options = {}, const Progress& progress = {});

/// Like `permeabilityOfMesh`, for a surface that has already been repaired.
Permeability permeabilityOn(const std::shared_ptr<const CombinedSurface>& combined,
                            const SolveOptions& options, const Progress& progress);

std::vector<Body> asFixed(std::vector<Body> bodies);

/// Throws an `InputError` if there are no bodies, or if any body is a channel.
void requireSolids(const std::vector<Body>& bodies);

/// A periodic fluid with unit viscosity and no drive.
Fluid fluidIn(const Periods& periods);

}  // namespace stokeslet
