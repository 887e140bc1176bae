#include "fmm/far_image_sum.h"

namespace stokeslet {

void FarImageSum::setPoints(const Eigen::MatrixXd& sources, const Eigen::MatrixXd& targets) {
  sources_ = sources.rowwise() - center_.transpose();
  targets_ = targets.rowwise() - center_.transpose();
}

Eigen::MatrixXd FarImageSum::valuesOf(const Eigen::MatrixXd& forces, Fields fields) const {
  Eigen::MatrixXd terms = images_.momentsOf(sources_, forces);
  holders_.sum(terms);
  for (Index j = 0; j < terms.cols(); j += 3) {
    const Eigen::MatrixXd flow = images_.flowOf(terms.middleCols(j, 3)).transpose();
    terms.middleCols(j, 3) = flow.leftCols(3);
    if (fields != Fields::Velocity) terms.col(j) = flow.col(3);
  }
  return images_.valuesAt(targets_, terms);
}

}  // namespace stokeslet
