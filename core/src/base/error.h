// The library's exception types, and helpers that format messages and validate input.
#pragma once

#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

#include "stokeslet/errors.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// Concatenates its arguments into a message, independently of the user's locale.
template <class... Parts>
std::string message(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(4);
  (text << ... << parts);
  return text.str();
}

/// Formats a point as "(x, y, z)".
std::string describe(const Vec3& point);

/// Each of these checks throws an `InputError` whose message refers to the value as `name`.
void requirePositive(double value, const std::string& name);
void requireNonNegative(double value, const std::string& name);
void requireFinite(const Eigen::Ref<const Eigen::MatrixXd>& value, const std::string& name);
/// Requires one finite vector for each of `pointCount` points.
void requirePointVectors(const Vectors& values, Index pointCount, const std::string& name);
/// Requires a tolerance between 1e-12 and 0.1.
void requireTolerance(double tolerance);

}  // namespace stokeslet
