#include "linalg/predictor.h"

#include <cmath>

#include "linalg/blas.h"

namespace stokeslet {

void Predictor::add(Eigen::VectorXd state, Eigen::VectorXd found) {
  constexpr std::size_t kKept = 8;
  states_.push_back(std::move(state));
  found_.push_back(std::move(found));
  if (states_.size() <= kKept) return;
  states_.pop_front();
  found_.pop_front();
}

// Kriging with a wide Gaussian kernel, which along a curve is much like polynomial extrapolation. A
// trajectory that is not smooth uses a linear variogram.
Eigen::VectorXd Predictor::at(const Eigen::VectorXd& state, Index size, bool smooth) const {
  const int known = count(states_);
  if (known == 0) return Eigen::VectorXd::Zero(size);
  double width = 0;
  for (const Eigen::VectorXd& other : states_) width = std::max(width, (other - state).norm());
  if (width == 0) return found_.back();
  const auto likeness = [&](const Eigen::VectorXd& a, const Eigen::VectorXd& b) {
    const double distance = (a - b).norm() / width;
    return smooth ? std::exp(-distance * distance / 2) : -distance;
  };
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Ones(known + 1, known + 1);
  Eigen::MatrixXd weights = Eigen::MatrixXd::Ones(known + 1, 1);
  matrix(known, known) = 0;
  for (int i = 0; i < known; ++i) {
    for (int j = 0; j < known; ++j) matrix(i, j) = likeness(states_[i], states_[j]);
    matrix(i, i) += 1e-10;
    weights(i) = likeness(states_[i], state);
  }
  if (!solveInPlace(matrix, weights)) return found_.back();
  Eigen::VectorXd guess = Eigen::VectorXd::Zero(size);
  for (int i = 0; i < known; ++i) guess += weights(i) * found_[i];
  return guess;
}

}  // namespace stokeslet
