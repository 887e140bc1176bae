#include "base/error.h"

#include <cmath>

namespace stokeslet {

std::string describe(const Vec3& point) {
  return message("(", point.x(), ", ", point.y(), ", ", point.z(), ")");
}

void requirePositive(double value, const std::string& name) {
  if (!std::isfinite(value) || value <= 0) {
    throw InputError(message(name, " is ", value, ". Set it to a finite, positive number."));
  }
}

void requireNonNegative(double value, const std::string& name) {
  if (!std::isfinite(value) || value < 0) {
    throw InputError(message(name, " is ", value, ". Set it to 0 or a finite, positive number."));
  }
}

void requireFinite(const Eigen::Ref<const Eigen::MatrixXd>& value, const std::string& name) {
  if (!value.allFinite()) {
    throw InputError(message(name, " is not finite. Set each component to a finite number."));
  }
}

void requirePointVectors(const Vectors& values, Index pointCount, const std::string& name) {
  if (values.cols() != pointCount) {
    throw InputError(message(name, " has ", values.cols(), " vectors for ", pointCount,
                             " points. Give one vector for each point."));
  }
  for (Index i = 0; i < values.cols(); ++i) {
    if (!values.col(i).allFinite()) {
      throw InputError(message(name, " is not finite at point ", i, ": ", describe(values.col(i)),
                               ". Replace the NaN and infinite values."));
    }
  }
}

void requireTolerance(double tolerance) {
  if (std::isnan(tolerance) || tolerance < 1e-12 || tolerance > 0.1) {
    throw InputError(message("Tolerance is ", tolerance, ". Set it between 1e-12 and 0.1."));
  }
}

}  // namespace stokeslet
