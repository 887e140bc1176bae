#pragma once

#include "stokeslet/base/types.h"

namespace stokeslet {

/// How one body resists motion while the others are held fixed.
struct BodyResistance {
  Vec3 center = Vec3::Zero();
  Mat6 resistance = Mat6::Zero();  ///< (force, torque) = −resistance (U, Ω), about the centre
  Mat6 mobility = Mat6::Zero();    ///< its inverse
  /// The point about which the mobility's coupling is symmetric, and translation diffuses least.
  Vec3 centerOfMobility = Vec3::Zero();
  Mat3 translationalMobility = Mat3::Zero();  ///< at that point
  double hydrodynamicRadius = 0;              ///< of the sphere with the same mean of it
  /// [η] times the body's volume, for a dilute suspension whose orientations Brownian motion keeps
  /// random. The second leaves out the Brownian stress, which cannot follow a fast oscillation.
  double viscosityVolume = 0;
  double highFrequencyViscosityVolume = 0;
  double volume = 0;       ///< that it displaces: 0 for a sheet or a container
  Eigen::MatrixXd linear;  ///< 11 × 11: the resistance with the five strains too
  /// If estimated: for any motion v, vᵀ · this · v bounds the error of vᵀ · resistance · v.
  Mat6 errorBound = Mat6::Zero();

  Mat3 rotationalMobility() const { return mobility.bottomRightCorner<3, 3>(); }
  /// 0 for a body with no volume.
  double intrinsicViscosity() const { return volume > 0 ? viscosityVolume / volume : 0; }
};

/// Takes a velocity and angular velocity at one point to those at a point `offset` from it.
Mat6 motionShift(const Vec3& offset);

/// Tells the same resistance about another centre.
void moveCenter(BodyResistance& body, const Vec3& center);

/// What follows from a body's symmetric 11 × 11 resistance to the linear motions about `center`.
/// Throws a SolveError unless its rigid part is positive definite.
BodyResistance describeResistance(const Eigen::MatrixXd& resistance, const Vec3& center,
                                  double viscosity);

}  // namespace stokeslet
