#pragma once

#include <Eigen/SparseCore>
#include <memory>
#include <vector>

#include "element/element.h"
#include "linalg/linear_operator.h"

namespace stokeslet {

/// The preconditioner level for long channels, based on lubrication theory. It maps the flux
/// through the walls to the pressure and wall shear needed to carry that flux along the channel. No
/// other level has such a long range, and without it the iteration count grows with the length.
class ChannelLevel : public LinearOperator {
 public:
  /// The surface must have ports.
  explicit ChannelLevel(const Element& element);

  /// Maps velocities to densities that satisfy the `ShellPressures` constraints.
  Eigen::MatrixXd apply(const Eigen::MatrixXd& velocities) const override;

 private:
  struct Ducts;

  std::vector<std::shared_ptr<const Ducts>> ducts_;
  Eigen::SparseMatrix<double> units_;  // the density of a unit pressure in each shell
  Eigen::SparseMatrix<double> means_;  // maps a density to the mean pressure in each shell
};

}  // namespace stokeslet
