#pragma once

#include "stokeslet/operator/discretization.h"

namespace stokeslet {

/// Three translations, three rotations and five strains.
constexpr int kLinearMotions = 11;

/// An orthonormal basis of the symmetric tensors without trace, for k from 0 to 4.
Mat3 unitStrain(int k);

/// The velocities of one body's nodes in each of those motions, a column each.
Eigen::MatrixXd unitMotions(const Discretization& discretization, int body, const Vec3& center);

}  // namespace stokeslet
