// A basis of the divergence-free linear velocity fields: rigid motions and pure strains.
#pragma once

#include "fmm/discretization.h"

namespace stokeslet {

/// Three translations, three rotations and five strains.
constexpr int kLinearMotions = 11;

/// Tensor `k`, from 0 to 4, of an orthonormal basis of the symmetric traceless tensors.
Mat3 unitStrain(int k);

/// The nodal velocities of one body in each of the `kLinearMotions` unit motions about `center`,
/// one motion per column. They are zero on the other bodies.
Eigen::MatrixXd unitMotions(const Discretization& discretization, int body, const Vec3& center);

}  // namespace stokeslet
