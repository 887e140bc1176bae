#pragma once

#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// A cubic spline through a vector field (3 × n) at several times.
class FieldSpline {
 public:
  /// `times` must rise, and there must be two at least. If `periodic`, the last field is the first
  /// again.
  FieldSpline(std::vector<double> times, const std::vector<Vectors>& fields, bool periodic);

  struct Value {
    Vectors field;
    Vectors rate;
  };
  Value at(double time) const;
  /// To the next of the given times, where the third derivative jumps. Infinite past the end.
  double timeToKnot(double time) const;

 private:
  std::vector<double> times_;
  Eigen::MatrixXd values_;  // a row a time
  Eigen::MatrixXd slopes_;
  bool periodic_;
};

}  // namespace stokeslet
