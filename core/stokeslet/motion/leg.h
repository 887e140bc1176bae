#pragma once

#include "stokeslet/motion/kinematics.h"

namespace stokeslet {

/// The path of one accepted step, and all that the next one needs.
struct Leg {
  double time = 0;    ///< at which it starts
  double length = 0;  ///< in time
  double used = 1;    ///< the fraction of it that comes before a contact
  /// The first state, the change to the last, and then ever higher corrections between them.
  Eigen::MatrixXd terms;
  bool inContact = false;

  int steps = 0;        ///< tried so far
  double nextStep = 0;  ///< 0 leaves it open
  /// So many steps more must find no contact before the bodies count as apart.
  int wariness = 0;
  /// Empty, or `pathErrorRates` at its end.
  Eigen::Matrix3Xd errorRates = {};

  double end() const { return time + used * length; }
  Kinematics::State at(double fraction) const {
    Kinematics::State sum = terms.rightCols<1>();
    for (Index k = terms.cols() - 2; k >= 0; --k)
      sum = terms.col(k) + (k % 2 == 0 ? fraction : 1 - fraction) * sum;
    return sum;
  }
};

}  // namespace stokeslet
