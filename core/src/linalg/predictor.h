#pragma once

#include <deque>

#include "stokeslet/types.h"

namespace stokeslet {

/// Extrapolates an initial guess for an iterative solve from the last few solutions along a
/// trajectory, by kriging. A state is a vector that describes the configuration, such as the
/// positions and rotations of the bodies.
class Predictor {
 public:
  /// Records the solution `found` at `state`.
  void add(Eigen::VectorXd state, Eigen::VectorXd found);
  /// The prediction at `state`: a zero vector of length `size` until a solution is recorded. Set
  /// `smooth` to false if the trajectory has kinks; the prediction then stays nearer to the known
  /// solutions.
  Eigen::VectorXd at(const Eigen::VectorXd& state, Index size, bool smooth) const;

 private:
  std::deque<Eigen::VectorXd> states_;
  std::deque<Eigen::VectorXd> found_;
};

}  // namespace stokeslet
