#pragma once

#include <vector>

#include "stokeslet/results/solution.h"

namespace stokeslet {

/// The velocities (3 × points) against the undisturbed flow, less each body's rigid part of them.
Vectors strainingOf(const Solution& solution);

/// A column a body: the sizes of its force, torque, velocity and angular velocity about its
/// centroid, and of its work against `straining`. One that symmetry cancels takes its size from the
/// others. None depends on the frame or on the body's centre.
Eigen::MatrixXd yardsticksOf(const Solution& solution, const Vectors& straining,
                             const std::vector<bool>& isFree);

}  // namespace stokeslet
