// The linear responses of bodies: their resistance matrix, and the permeability of a periodic
// array.
#pragma once

#include "stokeslet/solution.h"

namespace stokeslet {

/// The resistance and mobility matrices of one body while the others are fixed, and the transport
/// properties that follow from them.
struct BodyResistance {
  Vec3 center = Vec3::Zero();
  Mat6 resistance = Mat6::Zero();  ///< (force, torque) = −resistance (U, Ω), about the centre
  Mat6 mobility = Mat6::Zero();    ///< the inverse of `resistance`
  /// The point about which the mobility's translation-rotation coupling is symmetric, and at which
  /// the translational diffusion is smallest.
  Vec3 centerOfMobility = Vec3::Zero();
  Mat3 translationalMobility = Mat3::Zero();  ///< at `centerOfMobility`
  /// The radius of the sphere with the same mean translational mobility.
  double hydrodynamicRadius = 0;
  /// The intrinsic viscosity [η] times the body's volume, for a dilute suspension whose
  /// orientations are randomized by Brownian motion. The high-frequency value omits the Brownian
  /// stress, which cannot follow a fast oscillation.
  double viscosityVolume = 0;
  double highFrequencyViscosityVolume = 0;
  double volume = 0;       ///< the displaced volume; 0 for a sheet or a container
  Eigen::MatrixXd linear;  ///< 11 × 11 grand resistance matrix: rigid motions, then strains
  /// If the error was estimated, vᵀ `errorBound` v bounds the error of vᵀ `resistance` v for any
  /// motion v.
  Mat6 errorBound = Mat6::Zero();

  Mat3 rotationalMobility() const { return mobility.bottomRightCorner<3, 3>(); }
  /// Returns 0 for a body with no volume.
  double intrinsicViscosity() const { return volume > 0 ? viscosityVolume / volume : 0; }
};

/// The resistance of n rigid bodies, with its error estimate.
struct Resistance {
  std::shared_ptr<const CombinedSurface> origin;
  /// 6n × 6n, about each body's centre: the symmetric part of the computed matrix.
  Eigen::MatrixXd matrix;
  /// The largest entry of the antisymmetric part, relative to the geometric mean of the diagonal
  /// entries in its row and column.
  double asymmetry = 0;
  std::vector<BodyResistance> bodies;
  /// If requested, the error estimate for each body's worst motion, with `residual` left empty. The
  /// absolute errors are those of the force and torque for a unit velocity and angular velocity,
  /// and of the velocity and angular velocity for a unit force and torque.
  ErrorEstimate error;
  SolverReport report;
  Warnings warnings;
};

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

}  // namespace stokeslet
