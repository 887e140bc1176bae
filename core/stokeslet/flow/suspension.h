#pragma once

#include "stokeslet/flow/resistance.h"

namespace stokeslet {

/// What follows from a body's symmetric 11 × 11 resistance to the linear motions about `center`.
/// Throws a SolveError unless its rigid part is positive definite.
BodyResistance describeResistance(const Eigen::MatrixXd& resistance, const Vec3& center,
                                  double viscosity);

}  // namespace stokeslet
