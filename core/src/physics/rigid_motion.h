// Fits of rigid motions to the velocities of points.
#pragma once

#include <vector>

#include "stokeslet/body.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The weighted least-squares fit of a rigid motion to the velocities (3 × n) at the `chosen`
/// points (3 × n).
RigidMotion fitRigidMotion(const Vectors& points, const Vectors& velocities,
                           const Eigen::VectorXd& weights, const std::vector<int>& chosen);

/// A robust form of `fitRigidMotion` that minimizes the weighted sum of distances, by iteratively
/// reweighted least squares. If most points move rigidly, as a channel's walls do, it returns their
/// motion.
RigidMotion fitRigidMotionRobustly(const Vectors& points, const Vectors& velocities,
                                   const Eigen::VectorXd& weights, const std::vector<int>& chosen);

}  // namespace stokeslet
