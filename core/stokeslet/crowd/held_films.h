#pragma once

#include "stokeslet/crowd/crowd.h"

namespace stokeslet {

/// Lets held bodies leak a little where the gap between two is too narrow for their nodes, as
/// Seepage does beside a touch. A pressure there moves next to no fluid, and would else stall the
/// iteration. Only a pressure that stands out from the body's smooth trend leaks, and the error
/// bars see that as a missed velocity.
class HeldFilms {
 public:
  /// It refers to the crowd.
  HeldFilms(const Crowd& crowd, const Placements& placements, const Fluid& fluid);

  /// The velocities with which this rank's densities leak, at unit viscosity.
  Eigen::VectorXd leakOf(const Eigen::VectorXd& densities) const;

 private:
  // Pressures and speeds are taken times the roots of their nodes' areas.
  struct OfRun {
    Vectors normals;
    Eigen::VectorXd roots;
    Eigen::MatrixXd trends;      // orthonormal
    Eigen::MatrixXd mobilities;  // a column a body
  };

  const Crowd& crowd_;
  std::vector<OfRun> runs_;
};

}  // namespace stokeslet
