#pragma once

#include "stokeslet/resistance.h"
#include "stokeslet/types.h"

namespace stokeslet {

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
