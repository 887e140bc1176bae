// Gauss-Legendre and Gauss-Jacobi quadrature rules on the unit interval.
#pragma once

#include <vector>

namespace stokeslet {

/// A node of a one-dimensional quadrature rule, and its weight.
struct LinePoint {
  double place;
  double weight;
};
using LineRule = std::vector<LinePoint>;

constexpr int kMostGaussPoints = 96;

/// The Gauss rule on [0, 1] for the weight function (1 − x)^power, where `power` is 0 or 1. The
/// weights sum to 1.
const LineRule& gaussRule(int points, int power = 0);

}  // namespace stokeslet
