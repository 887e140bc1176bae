#pragma once

#include "scene/suspension/suspension.h"

namespace stokeslet {

/// A coarse-space preconditioner made of the longest shear waves of a periodic cell. Fixed bodies
/// damp each of these waves by a large factor, which GMRES with only the single-body inverses would
/// need many iterations to resolve. Each fixed body is modelled by the drag of a sphere of equal
/// area.
class FourierCoarseSpace {
 public:
  /// Keeps references to `suspension` and `placements`, which must outlive it.
  FourierCoarseSpace(const Suspension& suspension, const Placements& placements,
                     const BodyConditions& conditions, const Periods& periods);

  /// The incoming velocities at this MPI rank's nodes, minus the response of the waves to them.
  Eigen::VectorXd damped(Eigen::VectorXd incoming) const;

 private:
  const Suspension& suspension_;
  const Placements& placements_;
  Eigen::VectorXd drags_;  // the drag coefficients of this MPI rank's bodies
  // One column per wave: its velocity at those bodies, times the square root of its mobility.
  Eigen::MatrixXd waves_;
  Eigen::MatrixXd answer_;
};

}  // namespace stokeslet
