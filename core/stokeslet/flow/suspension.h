#pragma once

#include "stokeslet/flow/resistance.h"

namespace stokeslet {

/// Three translations, three rotations and five strains.
constexpr int kLinearMotions = 11;

/// An orthonormal basis of the symmetric tensors without trace, for k from 0 to 4.
Mat3 unitStrain(int k);

/// What follows from a body's symmetric 11 × 11 resistance to those motions about `center`.
/// Throws a SolveError unless its rigid part is positive definite.
BodyResistance describeResistance(const Eigen::MatrixXd& resistance, const Vec3& center,
                                  double viscosity);

}  // namespace stokeslet
