#include "linalg/recycled_subspace.h"

namespace stokeslet {

Eigen::MatrixXd RecycledSubspace::deduct(Eigen::MatrixXd& rightSides) const {
  Eigen::MatrixXd solutions = Eigen::MatrixXd::Zero(rightSides.rows(), rightSides.cols());
  for (Index j = 0; j < rightSides.cols(); ++j) {
    for (int i = 0; i < count(images_); ++i) {
      const double share = images_[i].dot(rightSides.col(j));
      rightSides.col(j) -= share * images_[i];
      solutions.col(j) += share * solutions_[i];
    }
  }
  return solutions;
}

void RecycledSubspace::add(const Eigen::MatrixXd& solutions, const Eigen::MatrixXd& images) {
  constexpr int kKept = 24;
  for (Index j = 0; j < images.cols(); ++j) {
    Eigen::MatrixXd image = images.col(j);
    const Eigen::MatrixXd solution = solutions.col(j) - deduct(image);
    const double norm = image.norm();
    // If the vector is nearly in the subspace already, the remainder is mostly rounding error.
    if (!(norm > 0.01 * images.col(j).norm())) continue;
    if (count(images_) == kKept) {
      images_.erase(images_.begin());
      solutions_.erase(solutions_.begin());
    }
    images_.emplace_back(image / norm);
    solutions_.emplace_back(solution / norm);
  }
}

}  // namespace stokeslet
