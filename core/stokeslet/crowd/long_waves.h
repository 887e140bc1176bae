#pragma once

#include "stokeslet/crowd/crowd.h"

namespace stokeslet {

/// A preconditioner for the longest shear waves of a periodic cell. Held bodies damp each of those
/// many times over, which an iteration by body would take many steps to learn. Each body is taken
/// to drag as a ball of its area.
class LongWaves {
 public:
  /// It refers to the crowd and the placements.
  LongWaves(const Crowd& crowd, const Placements& placements, const BodyConditions& conditions,
            const Periods& periods);

  /// What is left of the velocities that come to this rank's nodes, once the waves have answered.
  Eigen::VectorXd damped(Eigen::VectorXd incoming) const;

 private:
  const Crowd& crowd_;
  const Placements& placements_;
  Eigen::VectorXd drags_;  // of this rank's bodies
  Eigen::MatrixXd waves_;  // at those, with a column each, times the root of its mobility
  Eigen::MatrixXd answer_;
};

}  // namespace stokeslet
