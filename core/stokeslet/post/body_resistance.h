#pragma once

#include "stokeslet/base/types.h"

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

/// The matrix that maps a rigid motion's velocity and angular velocity at one point to those at a
/// point displaced by `offset`.
Mat6 motionShift(const Vec3& offset);

/// Expresses the body's matrices about another centre.
void moveCenter(BodyResistance& body, const Vec3& center);

/// Derives the mobility and transport properties from a body's symmetric 11 × 11 resistance to the
/// linear motions about `center`. Throws a `SolveError` unless its rigid-body block is positive
/// definite.
BodyResistance describeResistance(const Eigen::MatrixXd& resistance, const Vec3& center,
                                  double viscosity);

}  // namespace stokeslet
