#pragma once

#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// A cubic spline through a vector field (3 × n) at several times.
class FieldSpline {
 public:
  /// `times` must be increasing and have at least two entries. If `periodic`, the last field must
  /// repeat the first.
  FieldSpline(std::vector<double> times, const std::vector<Vectors>& fields, bool periodic);

  struct Value {
    Vectors field;
    Vectors rate;
  };
  Value at(double time) const;
  /// The time until the next knot, where the third derivative jumps. It is infinite past the end.
  double timeToKnot(double time) const;

 private:
  std::vector<double> times_;
  Eigen::MatrixXd values_;  // one row per time
  Eigen::MatrixXd slopes_;
  bool periodic_;
};

}  // namespace stokeslet
