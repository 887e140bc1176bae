#pragma once

#include "scene/suspension/suspension.h"

namespace stokeslet {

/// Near-contact regularization for fixed bodies. It makes the surfaces slightly permeable where a
/// gap is too narrow for the node spacing, as `TouchRegularization` does beside a contact. A
/// pressure in such a gap moves almost no fluid, and would otherwise stall the iteration. Only the
/// pressure's deviation from its smooth trend over the body leaks, and the error estimate sees the
/// leak as a residual.
class GapRegularization {
 public:
  /// Keeps a reference to `suspension`, which must outlive it.
  GapRegularization(const Suspension& suspension, const Placements& placements, const Fluid& fluid);

  /// The leak velocities due to this MPI rank's densities, at unit viscosity.
  Eigen::VectorXd leakOf(const Eigen::VectorXd& densities) const;

 private:
  // The data of one `Suspension::Run`. Pressures and normal velocities are weighted by the square
  // roots of the nodes' areas.
  struct OfRun {
    Vectors normals;
    Eigen::VectorXd roots;
    Eigen::MatrixXd trends;      // an orthonormal basis of the smooth pressure trends
    Eigen::MatrixXd mobilities;  // one column per body
  };

  const Suspension& suspension_;
  std::vector<OfRun> runs_;
};

}  // namespace stokeslet
