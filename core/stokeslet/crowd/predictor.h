#pragma once

#include <deque>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// Guesses a vector from those that were found for the last few states, which lie along a path.
class Predictor {
 public:
  void add(Eigen::VectorXd state, Eigen::VectorXd found);
  /// Zero at first. Where the path has kinks, it keeps nearer to what it knows.
  Eigen::VectorXd at(const Eigen::VectorXd& state, Index size, bool smooth) const;

 private:
  std::deque<Eigen::VectorXd> states_;
  std::deque<Eigen::VectorXd> found_;
};

}  // namespace stokeslet
