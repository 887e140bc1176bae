#pragma once

#include <Eigen/SparseCore>
#include <memory>
#include <vector>

#include "stokeslet/element/element.h"

namespace stokeslet {

/// Carries flow along channels, as lubrication theory does: from the flux through their walls to
/// the pressure and the shear that it takes. Nothing else in a preconditioner reaches so far, and
/// without it the iterations grow with the length.
class ChannelLevel {
 public:
  /// For a surface that has ports.
  explicit ChannelLevel(const Element& element);

  /// From velocities to densities, which meet the constraints on the shells' pressures.
  Eigen::MatrixXd apply(const Eigen::MatrixXd& velocities) const;

 private:
  struct Ducts;

  std::vector<std::shared_ptr<const Ducts>> ducts_;
  Eigen::SparseMatrix<double> units_;  // the density of a unit pressure in each shell
  Eigen::SparseMatrix<double> means_;  // from a density to those pressures
};

}  // namespace stokeslet
