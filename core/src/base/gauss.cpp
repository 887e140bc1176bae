#include "base/gauss.h"

#include <cmath>
#include <utility>

#include "base/lazy_table.h"
#include "stokeslet/types.h"

namespace stokeslet {
namespace {

// Finds the nodes by Newton's method on the Jacobi polynomial.
LineRule makeGaussRule(int n, double alpha) {
  const auto valueAndSlope = [&](double x) {
    double previous = 1;
    double value = (alpha + (alpha + 2) * x) / 2;
    for (int k = 2; k <= n; ++k) {
      const double c = 2 * k + alpha;
      const double next = ((c - 1) * (c * (c - 2) * x + alpha * alpha) * value -
                           2 * (k + alpha - 1) * (k - 1) * c * previous) /
                          (2 * k * (k + alpha) * (c - 2));
      previous = std::exchange(value, next);
    }
    const double c = 2 * n + alpha;
    return std::pair(
        value, n * ((alpha - c * x) * value + 2 * (n + alpha) * previous) / (c * (1 - x * x)));
  };
  LineRule rule;
  for (int i = 1; i <= n; ++i) {
    double x = std::cos(kPi * (i + alpha / 2 - 0.25) / (n + alpha / 2 + 0.5));
    for (int step = 0; step < 10; ++step) x -= valueAndSlope(x).first / valueAndSlope(x).second;
    const double slope = valueAndSlope(x).second;
    rule.push_back({(x + 1) / 2, (1 + alpha) / ((1 - x * x) * slope * slope)});
  }
  return rule;
}

}  // namespace

const LineRule& gaussRule(int points, int power) {
  static LazyTable<LineRule, 2 * (kMostGaussPoints + 1)> rules;
  return rules.get(2 * points + power, [&] { return makeGaussRule(points, power); });
}

}  // namespace stokeslet
