#include "dynamics/spline.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/memory.h"
#include "linalg/blas.h"

namespace stokeslet {

FieldSpline::FieldSpline(std::vector<double> times, const std::vector<Vectors>& fields,
                         bool periodic)
    : times_(std::move(times)), periodic_(periodic) {
  const int n = count(times_);
  const int last = n - 1;
  requireMemory(8.0 * n * static_cast<double>(n + 2 * fields[0].size()),
                message("A series of ", n, " shapes"), "Give one period, and repeat it.");
  values_.resize(n, fields[0].size());
  slopes_.setZero(n, values_.cols());
  for (int i = 0; i < n; ++i) values_.row(i) = fields[i].reshaped();
  const auto span = [&](int i) { return times_[i + 1] - times_[i]; };
  const auto chord = [&](int i) -> Eigen::RowVectorXd {
    return (values_.row(i + 1) - values_.row(i)) / span(i);
  };

  // Each interior row makes the second derivative continuous. Non-periodic ends are parabolic.
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(n, n);
  for (int i = periodic ? 0 : 1; i < last; ++i) {
    const int before = (i + last - 1) % last;
    const double share = span(i) / (span(before) + span(i));
    matrix(i, before) += share;
    matrix(i, i) += 2;
    matrix(i, i + 1) += 1 - share;
    slopes_.row(i) = 3 * (share * chord(before) + (1 - share) * chord(i));
  }
  if (periodic) {
    matrix(last, last) = 1;
    matrix(last, 0) = -1;
  } else {
    const double neighbor = n > 2 ? 1 : 0;
    matrix(0, 0) = matrix(last, last) = 1;
    matrix(0, 1) = matrix(last, last - 1) = neighbor;
    slopes_.row(0) = (1 + neighbor) * chord(0);
    slopes_.row(last) = (1 + neighbor) * chord(last - 1);
  }
  solveInPlace(matrix, slopes_);
}

double FieldSpline::timeToKnot(double time) const {
  // A step that ends on a knot may fall short of it by rounding.
  const double lead = 1e-9 * (times_.back() - times_[0]);
  time += lead;
  if (periodic_) time = times_[0] + std::fmod(time - times_[0], times_.back() - times_[0]);
  const auto next = std::upper_bound(times_.begin(), times_.end(), time);
  if (next == times_.end()) return kInfinity;
  return *next - time + lead;
}

FieldSpline::Value FieldSpline::at(double time) const {
  if (periodic_) time = times_[0] + std::fmod(time - times_[0], times_.back() - times_[0]);
  const Index i = std::upper_bound(times_.begin() + 1, times_.end() - 1, time) - times_.begin() - 1;
  const double span = times_[i + 1] - times_[i];
  const double s = (time - times_[i]) / span;
  const Eigen::VectorXd chord = (values_.row(i + 1) - values_.row(i)) / span;
  const Eigen::VectorXd early = slopes_.row(i).transpose() - chord;
  const Eigen::VectorXd late = slopes_.row(i + 1).transpose() - chord;
  const Eigen::VectorXd field =
      values_.row(i).transpose() + span * s * (chord + (1 - s) * ((1 - s) * early - s * late));
  const Eigen::VectorXd rate = chord + (1 - s) * (1 - 3 * s) * early + s * (3 * s - 2) * late;
  return {field.reshaped(3, field.size() / 3), rate.reshaped(3, rate.size() / 3)};
}

}  // namespace stokeslet
