#pragma once

#include "dynamics/kinematics.h"

namespace stokeslet {

/// One accepted time step with its dense output, and all the state that the next step needs.
struct DenseStep {
  double time = 0;    ///< the start time
  double length = 0;  ///< the step size
  double used = 1;    ///< the fraction of the step that precedes a contact
  /// The coefficients of the dense-output polynomial, one per column: the initial state, the change
  /// to the final state, and then corrections of increasing order.
  Eigen::MatrixXd terms;
  bool inContact = false;

  int steps = 0;        ///< the number of steps attempted so far
  double nextStep = 0;  ///< the proposed next step size, or 0 to choose it afresh
  /// The number of further steps without contact after which the bodies count as separated.
  int contactStepsLeft = 0;
  /// Empty, or the result of `pathErrorRates` at the end of the step.
  Eigen::Matrix3Xd errorRates = {};

  double end() const { return time + used * length; }
  /// The interpolated state at a fraction of the step.
  Kinematics::State at(double fraction) const {
    Kinematics::State sum = terms.rightCols<1>();
    for (Index k = terms.cols() - 2; k >= 0; --k)
      sum = terms.col(k) + (k % 2 == 0 ? fraction : 1 - fraction) * sum;
    return sum;
  }
};

}  // namespace stokeslet
